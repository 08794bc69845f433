import { type Frame, readFrame, readReply, readStatus, type Reply, type Status } from "./messages";
import { COUNTER_BYTES, FRAME_BYTES, PacketDecoder, PacketType } from "./packets";

/** A status comes every second, so this many are held only if the statuses are damaged. */
const MOST_HELD_PACKETS = 300;

export interface Listener {
  frame(frame: Frame): void;
  status(status: Status, followsRestart: boolean): void;
  reply(reply: Reply): void;
}

/** Puts a board's frames on one timeline, which never goes back: not when a counter wraps, nor at a restart. */
export class Receiver {
  readonly decoder = new PacketDecoder((type, payload) => {
    this.take(type, payload);
  });
  packets = 0;
  frames = 0;
  /** Frames missing after the first one received, whatever the cause. */
  lostFrames = 0;
  status: Status | undefined;

  private nextIndex = 0;
  /** The board's number for the frame at nextIndex. Its upper half is known once a status has come. */
  private nextNumber = 0;
  private lostSinceLastFrame = 0;
  private hasCounter = false;
  private held: DataView[] | undefined;

  constructor(private readonly listener: Listener) {}

  /** Ends a stream. The board may restart unheard before the next, so frames then wait for a status to tell. */
  interrupt(): void {
    this.decoder.finish();
    this.releaseHeld();
    this.held = this.status && [];
  }

  private take(type: number, payload: DataView): void {
    this.packets++;
    if (type === PacketType.frames) {
      if (!this.held) {
        this.takeFrames(payload);
      } else if (this.held.push(payload) === MOST_HELD_PACKETS) {
        this.releaseHeld();
      }
    } else if (type === PacketType.status) {
      this.takeStatus(readStatus(payload));
    } else if (type === PacketType.reply) {
      this.listener.reply(readReply(payload));
    }
  }

  private releaseHeld(): void {
    for (const payload of this.held ?? []) {
      this.takeFrames(payload);
    }
    this.held = undefined;
  }

  private takeFrames(payload: DataView): void {
    this.moveOn((payload.getUint16(0, true) - this.nextNumber) & 0xffff);
    for (let at = COUNTER_BYTES; at < payload.byteLength; at += FRAME_BYTES) {
      const frame = readFrame(payload, at, this.nextIndex++, this.lostSinceLastFrame);
      this.nextNumber = (this.nextNumber + 1) >>> 0;
      this.lostSinceLastFrame = 0;
      this.frames++;
      this.listener.frame(frame);
    }
  }

  private takeStatus(status: Status): void {
    const firstHeld = this.held?.[0];
    const restartedUnheard = firstHeld !== undefined && this.framesUntil(status) < 0;
    if (restartedUnheard) {
      this.nextNumber = (status.nextFrame - ((status.nextFrame - firstHeld.getUint16(0, true)) & 0xffff)) >>> 0;
    }
    this.releaseHeld();

    const ahead = this.framesUntil(status);
    this.moveOn(Math.max(ahead, 0));
    this.nextNumber = status.nextFrame;
    this.status = status;
    this.listener.status(status, restartedUnheard || ahead < 0);
  }

  /** Negative if the board's count has gone back. */
  private framesUntil(status: Status): number {
    const ahead = status.nextFrame - this.nextNumber;
    return !this.hasCounter ? ahead : this.status ? ahead | 0 : (ahead << 16) >> 16;
  }

  private moveOn(frames: number): void {
    this.hasCounter = true;
    this.nextNumber = (this.nextNumber + frames) >>> 0;
    this.nextIndex += frames;
    if (this.frames > 0) {
      this.lostSinceLastFrame += frames;
      this.lostFrames += frames;
    }
  }
}
