// Ties the page's controls to a recording, and redraws it.
import { readCapture } from "./capture";
import { toCsv } from "./csv";
import { chooseBluetoothDevice } from "./links/bluetooth";
import { Connection } from "./links/connection";
import { type Link, messageOf } from "./links/link";
import { chooseSerialPort } from "./links/serial";
import { FRAMES_PER_SECOND } from "./protocol/messages";
import { Recording } from "./recording";
import { element, setText } from "./view/elements";
import { showFrame, showLosses, showNotes } from "./view/readings";
import { SettingsForm } from "./view/settings";
import { Timeline } from "./view/timeline";

const REDRAW_MILLISECONDS = 40;
const FRAMES_WORTH_A_QUESTION = 60 * FRAMES_PER_SECOND;
const hasBluetooth = "bluetooth" in navigator;
const hasSerial = "serial" in navigator;

const timeline = new Timeline();
const settings = new SettingsForm();
const file = element("file", HTMLInputElement);
let recording = new Recording("");
let connection: Connection | undefined;
let savedFrames = 0;

function mayChoosePortAgain(): boolean {
  return connection?.state === "lost" && connection.link.chooseAgain !== undefined;
}

function describeState(): string {
  switch (connection?.state) {
    case "opening":
      return `Connecting to ${connection.recording.name}…`;
    case "open":
      return connection.trouble ?? `Connected to ${recording.name}.`;
    case "lost":
      return `The connection was lost. Waiting for the board to come back…${
        mayChoosePortAgain() ? " If it is plugged in and nothing happens, choose its port again." : ""
      }`;
    case "ended":
      return "Disconnected.";
    case undefined:
      return recording.name ? `Showing ${recording.name}.` : "Connect to a board, or open a capture.";
  }
}

function adviseOnBrowser(): string {
  if (hasBluetooth && hasSerial) {
    return "";
  }
  if (!isSecureContext) {
    return "A board can be reached only from a page that is opened from disk or over https.";
  }
  const lacks = hasSerial ? "Web Bluetooth" : hasBluetooth ? "Web Serial" : "Web Bluetooth or Web Serial";
  const onLinux = hasBluetooth
    ? ""
    : " On Linux, Bluetooth needs chrome://flags/#enable-experimental-web-platform-features.";
  const browsers = hasBluetooth ? "Chrome or Edge on a computer" : "Chrome or Edge on a computer or on Android";
  return `This browser has no ${lacks}. Use ${browsers}.${onLinux} Capture files open in any browser.`;
}

function redraw(): void {
  const isBusy = connection !== undefined && connection.state !== "ended";
  const isStale = connection !== undefined && (connection.state !== "open" || connection.trouble !== undefined);
  const frame = timeline.show(recording);
  showFrame(isStale && timeline.isFollowing ? undefined : frame);
  showLosses(recording);
  showNotes(recording.notes);
  settings.show(recording.receiver.status, connection);
  setText("state", describeState());
  element("bluetooth", HTMLButtonElement).disabled = isBusy || !hasBluetooth;
  element("serial", HTMLButtonElement).disabled = (isBusy && !mayChoosePortAgain()) || !hasSerial;
  element("baud", HTMLInputElement).disabled = isBusy || !hasSerial;
  element("open", HTMLButtonElement).disabled = isBusy;
  element("disconnect", HTMLButtonElement).disabled = !isBusy;
  element("save", HTMLButtonElement).disabled = recording.history.length === 0;
}

function mayReplace(): boolean {
  const unsavedFrames = recording.history.length - savedFrames;
  return unsavedFrames < FRAMES_WORTH_A_QUESTION || confirm("The frames on show have not been saved. Replace them?");
}

function replaceWith(next: Recording, framesOnDisk: number): void {
  recording = next;
  savedFrames = framesOnDisk;
  timeline.isFollowing = true;
  setText("answer", "");
}

async function connect(choose: () => Promise<Link>): Promise<void> {
  const before = connection;
  setText("error", "");
  try {
    const link = await choose();
    if (mayReplace()) {
      const opening = (connection = new Connection(link));
      await opening.start();
      replaceWith(opening.recording, 0);
    }
  } catch (failure) {
    connection = before;
    // Closing the chooser is no error, but the same name is given to a missing Bluetooth adapter.
    if (!/cancel|no port selected/i.test(messageOf(failure))) {
      setText("error", `Could not connect: ${messageOf(failure)}`);
    }
  }
}

async function openCapture(chosen: File): Promise<void> {
  setText("error", "");
  try {
    const capture = await readCapture(chosen);
    if (mayReplace()) {
      connection = undefined;
      replaceWith(capture, capture.history.length);
    }
  } catch (failure) {
    setText("error", `Could not open ${chosen.name}: ${messageOf(failure)}`);
  }
}

function save(): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(toCsv(recording.history, element("keep-unvoiced", HTMLInputElement).checked));
  link.download = "pitch.csv";
  link.click();
  savedFrames = recording.history.length;
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}

function onClick(id: string, action: () => unknown): void {
  element(id, HTMLButtonElement).addEventListener("click", action);
}

onClick("bluetooth", () => connect(chooseBluetoothDevice));
onClick("serial", () => {
  if (mayChoosePortAgain()) {
    // Closing the chooser leaves the connection waiting.
    return connection?.link.chooseAgain?.().catch(() => undefined);
  }
  const baud = element("baud", HTMLInputElement);
  return baud.reportValidity() && connect(() => chooseSerialPort(baud.valueAsNumber));
});
onClick("disconnect", () => connection?.end());
onClick("open", () => {
  file.click();
});
onClick("save", save);
file.addEventListener("change", () => {
  const chosen = file.files?.[0];
  file.value = "";
  if (chosen) {
    void openCapture(chosen);
  }
});
setText("browser", adviseOnBrowser());
setInterval(redraw, REDRAW_MILLISECONDS);
redraw();
