// Ties the page's controls to a track, and redraws it.
import { readCapture } from "./capture";
import { chooseBluetoothDevice } from "./links/bluetooth";
import { Connection } from "./links/connection";
import { type Link, messageOf } from "./links/link";
import { chooseSerialPort, SerialLink } from "./links/serial";
import { lacksSpeech } from "./protocol/messages";
import { Recording } from "./recording";
import { Track } from "./track";
import { BoardPanel } from "./view/board";
import { element, onClick, setEnabled } from "./view/elements";
import { showError, showHeader } from "./view/header";
import { Question } from "./view/question";
import { showLosses, showNotes } from "./view/readings";
import { type Ending, Timeline } from "./view/timeline";

const REDRAW_MILLISECONDS = 40;
const LIVE_MILLISECONDS = 1000;

const timeline = new Timeline();
const board = new BoardPanel();
const question = new Question(save);
const file = element("file", HTMLInputElement);
const baud = element("baud", HTMLInputElement);
let track = new Track(new Recording(""));
/** The one that the user has started last. Its recording takes the track's place only once it has opened. */
let connection: Connection | undefined;

function endingOf({ connection: source }: Track): Ending {
  if (!source || source.state === "ended") {
    return "final";
  }
  const isFresh = performance.now() - source.heardMilliseconds.frame < LIVE_MILLISECONDS;
  return source.state === "open" && isFresh ? "live" : "awaited";
}

function redraw(): void {
  const { recording } = track;
  showHeader(recording, connection);
  timeline.show(recording, endingOf(track));
  board.show(recording, track.connection);
  showLosses(recording);
  showNotes(recording.notes);
  setEnabled("save", recording.history.length > 0);
  element("with-speech", HTMLInputElement).disabled = lacksSpeech(recording.receiver.status);
}

function save(): void {
  const speech = element("with-speech", HTMLInputElement);
  track.save({
    keepUnvoiced: element("keep-unvoiced", HTMLInputElement).checked,
    withSpeech: speech.checked && !speech.disabled,
  });
}

function showTrackOf(opened: Connection): void {
  if (track.connection !== opened) {
    track = new Track(opened.recording, opened);
  }
}

async function connect(choose: () => Promise<Link | undefined>): Promise<void> {
  showError("");
  const hasFrames = track.connection !== undefined && track.recording.history.length > 0;
  const wasEnded = track.connection?.state === "ended";
  const choice = !hasFrames ? "replace" : wasEnded ? await question.ask(track, true) : "go-on";
  try {
    const link = choice === "cancel" ? undefined : await choose();
    if (link) {
      // Frames may have begun to come while the chooser was open.
      const goesOn = hasFrames ? choice === "go-on" : track.unsavedFrames > 0;
      const next = (goesOn ? track.connection : undefined) ?? new Connection(link, showTrackOf);
      const closed = connection === next ? undefined : connection?.end();
      connection = next;
      next.connect(link, closed);
    }
  } catch (failure) {
    showError(messageOf(failure));
  }
}

async function openCapture(chosen: File): Promise<void> {
  showError("");
  try {
    const capture = await readCapture(chosen);
    if (track.unsavedFrames === 0 || (await question.ask(track, false)) === "replace") {
      void connection?.end();
      connection = undefined;
      track = new Track(capture);
    }
  } catch (failure) {
    showError(`Could not open ${chosen.name}. ${messageOf(failure)}`);
  }
}

onClick("bluetooth", () => connect(chooseBluetoothDevice));
onClick("serial", () => baud.reportValidity() && connect(() => chooseSerialPort(baud.valueAsNumber)));
onClick("retry", () => {
  connection?.connect(connection.link);
});
onClick("disconnect", () => connection?.end());
onClick("open", () => {
  file.click();
});
onClick("save", save);
onClick("dismiss", () => {
  showError("");
});
baud.addEventListener("change", () => {
  if (connection?.link instanceof SerialLink && connection.state !== "ended" && baud.reportValidity()) {
    connection.link.baudRate = baud.valueAsNumber;
    connection.connect(connection.link);
  }
});
file.addEventListener("change", () => {
  const chosen = file.files?.[0];
  file.value = "";
  if (chosen) {
    void openCapture(chosen);
  }
});
addEventListener("beforeunload", (event) => {
  if (track.unsavedFrames > 0) {
    event.preventDefault();
  }
});
setInterval(redraw, REDRAW_MILLISECONDS);
redraw();
