import type { Status } from "./messages";

/** A jump this short is believed without a status, so that a noisy line delays nothing. */
const SHORT_JUMP_FRAMES = 100;
/** A status's number that passes 2^32 by a longer jump than this, an hour, has started again. */
const LONGEST_WRAP_FRAMES = 360_000;

/**
 * Maps a board's frame numbers, which wrap and start again, to places that never go back. The tool's BoardTimeline
 * follows the same rules, and tests/streams holds both to them.
 */
export class Numbering {
  hasBegun = false;
  /** Frames missing after the first one: those that were lost, and those that a paused board never made. */
  lostFrames = 0;
  pausedFrames = 0;

  private nextIndex = 0;
  /** The board's number for the frame at nextIndex. Its upper half is known once a status has come. */
  private nextNumber = 0;
  private status: Status | undefined;
  private hasFrames = false;
  private missingFrames = 0;

  constructor(private readonly onRestart: () => void) {}

  /** Whether only a status can tell what became of the frames before this counter. */
  doubts(counter: number): boolean {
    return this.hasBegun && this.jumpTo(counter) > Math.min(counter, SHORT_JUMP_FRAMES);
  }

  /** Goes to a counter of which no status tells. A long jump past 0 is likelier a restart. */
  moveTo(counter: number): void {
    if (this.hasBegun && this.jumpTo(counter) > Math.max(counter, SHORT_JUMP_FRAMES)) {
      this.restart(counter);
    } else {
      this.moveOn(this.jumpTo(counter));
    }
  }

  /** Goes to a frame that lies so far before a status, if there is room for it in the same run. */
  tryMoveBefore(status: Status, framesBefore: number): boolean {
    const ahead = this.framesUntil(status);
    if (framesBefore > (ahead ?? status.nextFrame)) {
      return false;
    }
    const number = (status.nextFrame - framesBefore) >>> 0;
    if (ahead === undefined) {
      this.restart(number);
    } else {
      // A pause begins a little before the first status that tells of it.
      const beginsPause = framesBefore === 0 && ahead <= SHORT_JUMP_FRAMES && status.details?.isPaused;
      this.status = beginsPause ? status : this.status;
      this.moveOn(ahead - framesBefore);
    }
    this.nextNumber = number;
    this.status = status;
    return true;
  }

  takeFrame(): { index: number; missingBefore: number } {
    const place = { index: this.nextIndex++, missingBefore: this.missingFrames };
    this.hasFrames = true;
    this.missingFrames = 0;
    this.nextNumber = (this.nextNumber + 1) >>> 0;
    return place;
  }

  private jumpTo(counter: number): number {
    return (counter - this.nextNumber) & 0xffff;
  }

  /** Nothing if the status is of a new run, or of another board. */
  private framesUntil(status: Status): number | undefined {
    const ahead = (status.nextFrame - this.nextNumber) >>> 0;
    const before = this.status;
    if (!before) {
      return !this.hasBegun ? ahead : (ahead & 0xffff) <= status.nextFrame ? ahead & 0xffff : undefined;
    }
    const wentBack = status.nextFrame < this.nextNumber && ahead > LONGEST_WRAP_FRAMES;
    const overrunsWentBack = ((status.overruns - before.overruns) | 0) < 0;
    return wentBack || overrunsWentBack || status.details?.id !== before.details?.id ? undefined : ahead;
  }

  private moveOn(frames: number): void {
    this.hasBegun = true;
    this.nextNumber = (this.nextNumber + frames) >>> 0;
    this.nextIndex += frames;
    if (this.hasFrames) {
      this.missingFrames += frames;
      this[this.status?.details?.isPaused ? "pausedFrames" : "lostFrames"] += frames;
    }
  }

  private restart(number: number): void {
    this.nextNumber = number;
    this.status = undefined;
    this.onRestart();
  }
}
