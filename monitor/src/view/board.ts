import { isInTouch } from "../advice";
import type { Connection } from "../links/connection";
import { messageOf } from "../links/link";
import { type Status, Store } from "../protocol/messages";
import type { Recording } from "../recording";
import { element, onClick, setEnabled, setText, setVisible } from "./elements";
import { SettingsForm, settingsOf } from "./settings";

/** As numbered in nanopitch.h. */
export const METHODS =
  "fused fused-lite complex cep hps srh cep-phase hps-phase srh-phase acf-short acf-refined acf-adaptive".split(" ");

const STORE_WORDS: Partial<Record<number, string>> = {
  [Store.none]: "This board has no store, so its settings last until it restarts.",
  [Store.empty]: "No settings are saved on the board.",
  [Store.saved]: "The board has saved settings, and starts with them.",
  [Store.damaged]: "The saved settings are damaged. Save them again, or restore the defaults.",
  [Store.writeFailed]: "The last save failed. Try it again.",
  [Store.beingWritten]: "The board is saving.",
};

function describe({ details, method }: Status): string {
  const name = METHODS[method] ?? `number ${method}`;
  if (!details) {
    return `Method ${name}. Its firmware is older than 1.1.0; update it for the other settings and commands.`;
  }
  const load = details.loadPercent === undefined ? "not known" : `${details.loadPercent}%`;
  return `Version ${details.version}, ID ${details.id}, method ${name}, load ${load}.`;
}

/** What a board says of itself, and the commands that it takes. */
export class BoardPanel {
  private readonly form = new SettingsForm();
  private recording: Recording | undefined;
  private connection: Connection | undefined;
  private isSending = false;
  /** The answer is taken down when what it was about has changed. */
  private answered = "";

  constructor() {
    element("settings", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      void this.run((connection) => this.apply(connection));
    });
    const details = () => this.recording?.receiver.status?.details;
    onClick("pause", () => this.send(details()?.isPaused ? "resume" : "pause"));
    onClick("speaker", () => this.send(`speaker ${details()?.isSpeakerActive ? "off" : "on"}`));
    onClick("measure-talker", () => this.send("measure-talker"));
    onClick("forget-talker", () => this.send("forget-talker", "The board learns the talker afresh."));
    onClick("store", () => this.send("save", "The board has saved the settings that it has."));
    onClick("defaults", () => {
      if (confirm("Go back to the settings of the board's program, and erase any saved ones?")) {
        this.form.forgetEdits();
        void this.send("defaults", "The board has its program's settings.");
      }
    });
  }

  show(recording: Recording, connection: Connection | undefined): void {
    const { status } = recording.receiver;
    const details = status?.details;
    const isPresent = isInTouch(connection) && status !== undefined;
    if (recording !== this.recording || connection?.state !== "open") {
      this.form.forgetEdits();
    }
    this.recording = recording;
    this.connection = connection;
    if (!this.isSending && this.answered !== this.circumstances()) {
      setText("answer", "");
    }
    this.form.show(status);
    setText("board-title", status && !isPresent ? "Board, when last heard" : "Board");
    setText("identity", status ? describe(status) : "");
    setText("store-state", (details && STORE_WORDS[details.store]) ?? "");
    setText("pause", details?.isPaused ? "Resume" : "Pause");
    setText("speaker", details?.isSpeakerActive ? "Speaker off" : "Speaker on");
    setText("speaker-state", details?.isSpeakerActive ? "Its loudspeaker plays, so all frames are unvoiced." : "");
    setEnabled("settings-fields", isPresent);
    setEnabled("commands", isPresent);
    setEnabled("store", details?.store !== Store.none);
    setVisible("commands", details !== undefined);
  }

  private circumstances(): string {
    const { recording, connection } = this;
    const opening = [connection?.state, connection?.heardMilliseconds.opening, isInTouch(connection)];
    return [...opening, recording?.restartRows.length, settingsOf(recording?.receiver.status)].join();
  }

  private async apply(connection: Connection): Promise<string> {
    const changes = this.form.changes();
    try {
      for (const [name, value] of changes) {
        await connection.set(name, value);
      }
    } finally {
      this.form.forgetEdits();
    }
    return changes.size > 0 ? "The board took the settings." : "Nothing has been changed.";
  }

  /** @param success Left out where the status shows the effect. */
  private send(command: string, success = ""): Promise<void> {
    return this.run((connection) => connection.send(command).then(() => success));
  }

  private async run(action: (connection: Connection) => Promise<string>): Promise<void> {
    if (this.connection && !this.isSending) {
      this.isSending = true;
      setText("answer", "Sending…");
      setText("answer", await action(this.connection).catch(messageOf));
      this.answered = this.circumstances();
      this.isSending = false;
    }
  }
}
