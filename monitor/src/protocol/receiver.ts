import { LineFinder } from "./lines";
import { Flag, type Frame, readFrame, readReply, readStatus, type Reply, type Status } from "./messages";
import { Numbering } from "./numbering";
import { COUNTER_BYTES, FRAME_BYTES, PacketDecoder, PacketType } from "./packets";

/** A status comes every second, so this many are held only if the statuses are damaged. */
const MOST_HELD_PACKETS = 300;

export interface Listener {
  /** Comes before the new run's first frame or status. */
  restart(): void;
  frame(frame: Frame): void;
  status(status: Status): void;
  reply(reply: Reply): void;
  line(text: string): void;
}

function counterOf(payload: DataView): number {
  return payload.getUint16(0, true);
}

/** How far before a status's frame each packet begins, counting back through their counters. */
function distancesBefore(status: Status, packets: DataView[]): number[] {
  let [following, distance] = [status.nextFrame, 0];
  const distances = packets.toReversed().map((payload) => {
    const frames = (payload.byteLength - COUNTER_BYTES) / FRAME_BYTES;
    distance += ((following - counterOf(payload) - frames) & 0xffff) + frames;
    following = counterOf(payload);
    return distance;
  });
  return distances.reverse();
}

/** Puts a board's frames on one timeline, which never goes back: not when a counter wraps, nor at a restart. */
export class Receiver {
  readonly decoder = new PacketDecoder(
    (type, payload) => {
      this.take(type, payload);
    },
    (byte) => {
      this.lines.push(byte);
    },
  );
  readonly lines = new LineFinder((text) => {
    this.listener.line(text);
  });
  readonly numbering = new Numbering(() => {
    this.followsRestart = this.frames > 0;
    this.listener.restart();
  });
  packets = 0;
  frames = 0;
  status: Status | undefined;

  /** Frames that wait for a status to tell a loss from a restart. */
  private held: DataView[] = [];
  private wasInterrupted = false;
  private followsRestart = false;

  constructor(private readonly listener: Listener) {}

  /** Ends a stream, and gives up all that waits. The board may restart unheard before the next. */
  interrupt(): void {
    this.decoder.finish();
    this.lines.interrupt();
    this.release(undefined);
    this.wasInterrupted = this.numbering.hasBegun;
  }

  private take(type: number, payload: DataView): void {
    this.packets++;
    this.lines.interrupt();
    if (type === PacketType.frames) {
      if (this.held.length === 0 && !this.wasInterrupted && !this.numbering.doubts(counterOf(payload))) {
        this.numbering.moveTo(counterOf(payload));
        this.takeFrames(payload);
      } else if (this.held.push(payload) === MOST_HELD_PACKETS) {
        this.release(undefined);
      }
    } else if (type === PacketType.status) {
      const status = readStatus(payload);
      this.release(status);
      this.numbering.tryMoveBefore(status, 0);
      this.status = status;
      this.listener.status(status);
    } else if (type === PacketType.reply) {
      this.listener.reply(readReply(payload));
    }
  }

  /** Packets that cannot be of the status's run go by their own counters. */
  private release(status: Status | undefined): void {
    const distances = status ? distancesBefore(status, this.held) : [];
    for (const [at, payload] of this.held.entries()) {
      if (!status || !this.numbering.tryMoveBefore(status, distances[at] ?? 0)) {
        this.numbering.moveTo(counterOf(payload));
      }
      this.takeFrames(payload);
    }
    this.held = [];
    this.wasInterrupted = false;
  }

  private takeFrames(payload: DataView): void {
    for (let at = COUNTER_BYTES; at < payload.byteLength; at += FRAME_BYTES) {
      const { index, missingBefore } = this.numbering.takeFrame();
      const frame = readFrame(payload, at, index, missingBefore);

      // The stream does not tell how long the board was off, so this flag is the outage's trace.
      frame.flags |= this.followsRestart ? Flag.gap : 0;
      this.followsRestart = false;
      this.frames++;
      this.listener.frame(frame);
    }
  }
}
