import { History } from "./history";
import { LineFinder } from "./protocol/lines";
import { type Frame, FRAMES_PER_SECOND, type Reply, type Status } from "./protocol/messages";
import { Receiver } from "./protocol/receiver";

const MOST_NOTES = 50;
const STOP_PREFIX = "# stopped - ";
const WARNING_PREFIX = "# warning - ";

export interface Note {
  seconds: number;
  text: string;
}

/** All that has come from one board or one file: the frames, and what went wrong, in words. */
export class Recording {
  readonly history = new History();
  readonly receiver = new Receiver({
    frame: (frame) => {
      this.history.add(frame);
    },
    status: (status, followsRestart) => {
      this.compare(status, followsRestart);
    },
    reply: (reply) => {
      this.onReply?.(reply);
    },
  });

  /** The latest ones, newest first. The array is replaced whenever it changes. */
  notes: readonly Note[] = [];
  /** Both hold until the next packet. */
  isInTextMode = false;
  stopCause: string | undefined;

  onReply: ((reply: Reply) => void) | undefined;
  onRestart: (() => void) | undefined;

  private previous: Status | undefined;
  private readonly lines = new LineFinder((line) => {
    this.read(line);
  });

  constructor(readonly name: string) {}

  get latest(): Frame | undefined {
    return this.history.length > 0 ? this.history.at(this.history.length - 1) : undefined;
  }

  push(bytes: Uint8Array): void {
    const packets = this.receiver.packets;
    this.receiver.decoder.push(bytes);
    if (this.receiver.packets > packets) {
      this.isInTextMode = false;
      this.stopCause = undefined;
    }
    this.lines.push(bytes);
  }

  note(text: string): void {
    const seconds = (this.latest?.index ?? 0) / FRAMES_PER_SECOND;
    this.notes = [{ seconds, text }, ...this.notes.slice(0, MOST_NOTES - 1)];
  }

  private read(line: string): void {
    this.isInTextMode ||= line.includes(",confidence:");
    if (line === "# ok") {
      this.onReply?.({ isOk: true, text: "ok" });
    } else if (line.startsWith(WARNING_PREFIX)) {
      this.note(`On the board, ${line.slice(WARNING_PREFIX.length)}`);
    } else if (line.startsWith(STOP_PREFIX)) {
      const cause = `The board has stopped: ${line.slice(STOP_PREFIX.length)}`;
      if (this.notes[0]?.text !== cause) {
        this.note(cause);
      }
      this.stopCause = cause;
    }
  }

  private compare(status: Status, followsRestart: boolean): void {
    if (followsRestart) {
      this.previous = undefined;
      this.note("The board restarted; time goes on from where it was.");
      this.onRestart?.();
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
}
