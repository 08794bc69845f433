import { Recording } from "../recording";
import { Commands } from "./commands";
import { type Link, messageOf } from "./link";

const RETRY_MILLISECONDS = 1000;
const HINT_AFTER_MILLISECONDS = 3000;

/** Keeps a board's link open until the user ends it, and feeds one recording. */
export class Connection {
  readonly recording: Recording;
  state: "opening" | "open" | "lost" | "ended" = "opening";

  private commands: Commands;
  /** What the user has set, by the command's first word. A board forgets it at a restart. */
  private readonly settings = new Map<string, string>();
  private lastPacketMilliseconds = 0;
  private heardBytes = false;

  constructor(readonly link: Link) {
    this.commands = new Commands(link);
    this.recording = new Recording(link.name);
    this.recording.onReply = (reply) => {
      this.commands.takeReply(reply);
    };
    this.recording.onRestart = () => {
      for (const command of this.settings.values()) {
        this.commands.send(command).catch((failure: unknown) => {
          this.recording.note(messageOf(failure));
        });
      }
    };
  }

  /** Why no packets come, if none do. */
  get trouble(): string | undefined {
    const { stopCause, isInTextMode, receiver } = this.recording;
    if (stopCause !== undefined || performance.now() - this.lastPacketMilliseconds < HINT_AFTER_MILLISECONDS) {
      return stopCause;
    }
    if (isInTextMode) {
      return "The board is in text mode and takes no commands. Check the wire to its RX pin.";
    }
    if (receiver.decoder.unreadableVersion !== undefined) {
      return `The board speaks protocol version ${receiver.decoder.unreadableVersion}; get a newer monitor.`;
    }
    return this.heardBytes
      ? "Bytes arrive, but no packets. Check the baud rate."
      : `Nothing arrives. ${this.link.silenceHint}`;
  }

  /** Rejects if the first try fails. After that, every loss is followed by tries until `end`. */
  async start(): Promise<void> {
    const { ended } = await this.open();
    void this.keepOpen(ended);
  }

  end(): void {
    this.state = "ended";
    this.link.close();
  }

  async set(setting: "range" | "threshold", value: string): Promise<void> {
    await this.commands.send(`${setting} ${value}`);
    this.settings.set(setting, `${setting} ${value}`);
  }

  private hasEnded(): boolean {
    return this.state === "ended";
  }

  private async open(): Promise<{ ended: Promise<void> }> {
    const opened = await this.link.open((bytes) => {
      this.receive(bytes);
    });
    if (this.hasEnded()) {
      this.link.close();
      return opened;
    }
    this.state = "open";
    this.lastPacketMilliseconds = performance.now();
    this.commands = new Commands(this.link);

    // A board with no wire to its RX pin can still be watched.
    this.commands.greet("status").catch(() => undefined);
    return opened;
  }

  private async keepOpen(ended: Promise<void>): Promise<void> {
    await ended;
    this.recording.receiver.interrupt();
    if (!this.hasEnded()) {
      this.state = "lost";
      this.recording.note("The connection was lost.");
    }
    while (!this.hasEnded()) {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
      const opened = this.hasEnded() ? undefined : await this.open().catch(() => undefined);
      if (opened) {
        this.recording.note("Connected again.");
        void this.keepOpen(opened.ended);
        return;
      }
    }
  }

  private receive(bytes: Uint8Array): void {
    const { packets } = this.recording.receiver;
    const wasInTextMode = this.recording.isInTextMode;
    this.recording.push(bytes);
    this.heardBytes = this.recording.receiver.packets === packets;
    if (!this.heardBytes) {
      this.lastPacketMilliseconds = performance.now();
    } else if (this.recording.isInTextMode && !wasInTextMode) {
      this.commands.greet("mode binary").catch(() => undefined);
    }
  }
}
