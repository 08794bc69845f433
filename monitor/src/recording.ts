import { History } from "./history";
import { type Details, Flag, type Frame, type Reply, type Status, Store } from "./protocol/messages";
import { Receiver } from "./protocol/receiver";

const MOST_NOTES = 50;
const STOP_PREFIX = "# stopped - ";
const WARNING_PREFIX = "# warning - ";
const TEXT_MODE_LINE = /,confidence:|^# frame=/;

export interface Note {
  /** The place on the timeline, as a frame's. */
  index: number;
  text: string;
}

/** Whoever sends commands to the board. */
export interface Controller {
  reply(reply: Reply): void;
  status(): void;
  /** Comes with the first status after a restart. */
  restart(isSameBoard: boolean): void;
}

/** All that has come from one board or one file: the frames, and what went wrong, in words. */
export class Recording {
  readonly history = new History();
  readonly receiver = new Receiver({
    restart: () => {
      this.takeRestart();
    },
    frame: (frame) => {
      this.frameMilliseconds = Date.now();
      this.history.add(frame);
      this.framesWithoutSignal = frame.flags & Flag.noSignal ? this.framesWithoutSignal + 1 : 0;
    },
    status: (status) => {
      this.compare(status);
      this.controller?.status();
    },
    reply: (reply) => {
      this.controller?.reply(reply);
    },
    line: (text) => {
      this.read(text);
    },
  });

  /** The latest ones, newest first. The array is replaced whenever it changes. */
  notes: readonly Note[] = [];
  /** For each restart, the row that follows it. */
  readonly restartRows: number[] = [];
  /** How long no frames came at the restarts, by this computer's clock. The timeline leaves that time out. */
  outageSeconds = 0;
  /** How many of the newest frames in a row have no signal. */
  framesWithoutSignal = 0;

  private previous: Status | undefined;
  private hasRestartedSincePrevious = false;
  private frameMilliseconds: number | undefined;
  /** What the board's lines have told. It holds while the count of packets stays the same. */
  private told: { packets: number; stopCause?: string } | undefined;

  constructor(
    readonly name: string,
    private readonly controller?: Controller,
  ) {}

  get latest(): Frame | undefined {
    return this.history.length > 0 ? this.history.at(this.history.length - 1) : undefined;
  }

  get isInTextMode(): boolean {
    return this.told?.packets === this.receiver.packets && this.told.stopCause === undefined;
  }

  get stopCause(): string | undefined {
    return this.told?.packets === this.receiver.packets ? this.told.stopCause : undefined;
  }

  push(bytes: Uint8Array): void {
    this.receiver.decoder.push(bytes);
  }

  /** Ends a stream from a board, which may be in another state when the next begins. */
  interrupt(): void {
    this.receiver.interrupt();
    this.receiver.decoder.unreadableVersion = undefined;
    this.told = undefined;
  }

  note(text: string): void {
    this.notes = [{ index: this.latest?.index ?? 0, text }, ...this.notes.slice(0, MOST_NOTES - 1)];
  }

  private read(line: string): void {
    const { packets } = this.receiver;
    if (line === "# ok") {
      this.controller?.reply({ isOk: true, text: "ok" });
    } else if (line.startsWith(WARNING_PREFIX)) {
      this.note(`On the board, ${line.slice(WARNING_PREFIX.length)}`);
    } else if (line.startsWith(STOP_PREFIX)) {
      const stopCause = line.slice(STOP_PREFIX.length);
      if (stopCause !== this.stopCause) {
        this.note(`The board has stopped: ${stopCause}`);
      }
      this.told = { packets, stopCause };
    } else if (TEXT_MODE_LINE.test(line)) {
      this.told = { packets };
      if (line.startsWith("#")) {
        this.controller?.status();
      }
    }
  }

  private takeRestart(): void {
    const now = Date.now();
    const seconds = this.controller ? Math.round((now - (this.frameMilliseconds ?? now)) / 1000) : 0;
    this.frameMilliseconds = undefined;
    this.outageSeconds += Math.max(0, seconds);
    this.restartRows.push(this.history.length);
    this.hasRestartedSincePrevious = true;
    const outage = seconds > 0 ? `, after about ${seconds} s without frames` : "";
    this.note(`The board restarted${outage}; time goes on from where it was.`);
  }

  private compare(status: Status): void {
    if (this.hasRestartedSincePrevious) {
      const isSameBoard = !this.previous || this.previous.details?.id === status.details?.id;
      if (!isSameBoard) {
        this.note("This is another board.");
      }
      this.previous = undefined;
      this.hasRestartedSincePrevious = false;
      this.controller?.restart(isSameBoard);
    }
    if (status.details) {
      this.compareDetails(this.previous?.details, status.details);
    }

    const before = this.previous ?? { ...status, hasSignal: true };
    this.previous = status;
    if (status.hasSignal !== before.hasSignal) {
      this.note(status.hasSignal ? "The microphone has a signal again." : "No signal from the microphone.");
    }
    if (status.slot !== before.slot) {
      this.note(`The microphone was found in slot ${status.slot}.`);
    }
    if (status.overruns !== before.overruns) {
      const milliseconds = (status.lostMilliseconds - before.lostMilliseconds) >>> 0;
      this.note(`The board fell behind, and lost ${milliseconds} ms of audio.`);
    }
    if (status.droppedFrames !== before.droppedFrames) {
      const frames = (status.droppedFrames - before.droppedFrames) >>> 0;
      this.note(`The link was slow or down, so the board dropped ${frames} frames.`);
    }
  }

  private compareDetails(before: Details | undefined, now: Details): void {
    if (now.store === Store.damaged && before?.store !== now.store) {
      this.note("The board's saved settings are damaged, so it uses its program's own.");
    }
    if (now.isPaused !== (before?.isPaused ?? false)) {
      this.note(now.isPaused ? "The board is paused." : "The board has resumed.");
    }
    if (before?.isMeasuringTalker && !now.isMeasuringTalker) {
      const levelDb = (now.talkerLevelDbHundredths ?? 0) / 100;
      this.note(`The measurement is over; the talker's level is ${levelDb ? `${levelDb} dB` : "off"}.`);
    }
  }
}
