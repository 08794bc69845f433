import { Recording } from "../recording";
import { Commands } from "./commands";
import { type Link, type LinkListener, messageOf, PairingError } from "./link";
import { sleep } from "./waiting";

const RETRY_MILLISECONDS = 1000;
/** After a failed pairing the board restarts its radio, and is away meanwhile. */
const TRIES_AFTER_PAIRING = 5;

/** Feeds one recording from a board, over whichever link the user has chosen last, until the user ends it. */
export class Connection {
  readonly recording: Recording;
  state: "opening" | "pairing" | "open" | "lost" | "failed" | "ended" = "ended";
  /** Why the state is "failed", and what to do. */
  failure: Error | undefined;
  /** When the link was opened, and when each of these last came over it, by `performance.now`. */
  readonly heardMilliseconds = { opening: 0, anything: -Infinity, packet: -Infinity, frame: -Infinity };
  /** Whether a status has come since the link was opened. */
  hasStatus = false;

  private commands: Commands;
  /** The commands that made the user's settings, by their first word. A restart undoes those that are not saved. */
  private readonly settings = new Map<string, string>();
  private run = new AbortController();
  private running = Promise.resolve();
  private isLeavingTextMode = false;

  constructor(
    public link: Link,
    private readonly onOpen: (connection: Connection) => void,
  ) {
    this.commands = new Commands(link);
    this.recording = new Recording(link.name, {
      reply: (reply) => {
        this.commands.takeReply(reply);
      },
      status: () => {
        this.hasStatus = true;
        this.commands.takeStatus();
      },
      restart: (isSameBoard) => {
        if (isSameBoard) {
          this.restoreSettings();
        } else {
          this.settings.clear();
        }
      },
    });
  }

  /**
   * Leaves the present link, if it is open. Once this one has opened, every loss is followed by tries until `end`.
   * @param freed The end of another connection, which may hold the same port.
   */
  connect(link: Link, freed?: Promise<void>): void {
    const tries = link === this.link && this.failure instanceof PairingError ? TRIES_AFTER_PAIRING : 1;
    const closed = this.end();
    const { signal } = (this.run = new AbortController());
    this.link = link;
    this.state = "opening";
    this.running = Promise.all([closed, freed]).then(() => this.keepOpen(link, tries, signal));
  }

  /** Resolves once the link is closed. */
  end(): Promise<void> {
    this.state = "ended";
    this.failure = undefined;
    this.run.abort();
    return this.running;
  }

  async send(command: string): Promise<void> {
    await this.commands.send(command);
    if (command === "save" || command === "defaults") {
      this.settings.clear();
    } else if (command === "measure-talker") {
      this.settings.delete("talker-level");
    }
  }

  /** Sends a setting, and sends it again whenever the board restarts. */
  async set(name: string, value: string): Promise<void> {
    await this.commands.send(`${name} ${value}`);
    this.settings.set(name, `${name} ${value}`);
  }

  private restoreSettings(): void {
    for (const command of this.settings.values()) {
      this.commands.send(command).then(
        () => {
          this.recording.note(`Sent "${command}" again.`);
        },
        (failure: unknown) => {
          this.recording.note(messageOf(failure));
        },
      );
    }
  }

  private async keepOpen(link: Link, tries: number, signal: AbortSignal): Promise<void> {
    const isWanted = (): boolean => !signal.aborted;
    let triesLeft = tries;
    while (isWanted()) {
      try {
        await this.listen(link, signal);
        triesLeft = Infinity;
        if (isWanted()) {
          this.recording.note("The connection was lost.");
        }
      } catch (failure) {
        if (isWanted() && (failure instanceof PairingError || --triesLeft === 0)) {
          this.fail(failure instanceof Error ? failure : new Error(messageOf(failure)));
          return;
        }
      }
      if (isWanted()) {
        this.state = triesLeft === Infinity ? "lost" : "opening";
      }
      await sleep(RETRY_MILLISECONDS, signal);
    }
  }

  /** Lasts for one opening of the link. */
  private async listen(link: Link, signal: AbortSignal): Promise<void> {
    const commands = (this.commands = new Commands(link));
    const isReturn = this.recording.receiver.packets > 0;
    const heard = this.heardMilliseconds;
    heard.anything = heard.packet = heard.frame = -Infinity;
    this.hasStatus = false;
    let isListening = true;
    const listener: LinkListener = {
      receive: (bytes) => {
        this.receive(bytes);
      },
      garbled: () => {
        heard.anything = performance.now();
      },
      pairing: (step) => {
        if (!isListening || signal.aborted || this.state === "open") {
          return;
        }
        if (step === "asked") {
          this.state = "pairing";
        } else {
          this.fail(new PairingError());
        }
      },
    };
    try {
      const { ended } = await link.open(listener, signal);
      if (!signal.aborted) {
        this.state = "open";
        this.failure = undefined;
        heard.opening = performance.now();
        if (isReturn) {
          this.recording.note("Connected again.");
        }
        this.onOpen(this);
        void commands.greet("status");
      }
      await ended;
    } finally {
      isListening = false;
      commands.close();
      this.recording.interrupt();
    }
  }

  private fail(failure: Error): void {
    this.state = "failed";
    this.failure = failure;
  }

  private receive(bytes: Uint8Array): void {
    const { recording, heardMilliseconds: heard } = this;
    const { packets, frames } = recording.receiver;
    recording.push(bytes);
    heard.anything = performance.now();
    heard.packet = recording.receiver.packets > packets ? heard.anything : heard.packet;
    heard.frame = recording.receiver.frames > frames ? heard.anything : heard.frame;

    // Asked for as long as text comes, since the wire to the board's RX pin may be put in at any time.
    if (recording.isInTextMode && !this.isLeavingTextMode) {
      this.isLeavingTextMode = true;
      void this.commands.greet("mode binary").then(() => (this.isLeavingTextMode = false));
    }
  }
}
