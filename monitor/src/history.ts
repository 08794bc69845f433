import type { Frame } from "./protocol/messages";

const CHUNK_FRAMES = 6000;
const RECORD_BYTES = 24;

/** Every frame received, packed so that a long run gives the garbage collector nothing to walk: 9 MB an hour. */
export class History {
  length = 0;
  private readonly chunks: DataView[] = [];

  add(frame: Frame): void {
    if (this.length % CHUNK_FRAMES === 0) {
      this.chunks.push(new DataView(new ArrayBuffer(CHUNK_FRAMES * RECORD_BYTES)));
    }
    const [chunk, at] = this.locate(this.length++);
    chunk.setFloat64(at, frame.index);
    chunk.setFloat64(at + 8, frame.lostBefore);
    chunk.setUint32(at + 16, frame.pitchMillihertz);
    chunk.setUint16(at + 20, frame.confidenceQ15);
    chunk.setInt8(at + 22, frame.levelDb);
    chunk.setUint8(at + 23, frame.flags);
  }

  at(row: number): Frame {
    const [chunk, at] = this.locate(row);
    return {
      index: chunk.getFloat64(at),
      lostBefore: chunk.getFloat64(at + 8),
      pitchMillihertz: chunk.getUint32(at + 16),
      confidenceQ15: chunk.getUint16(at + 20),
      levelDb: chunk.getInt8(at + 22),
      flags: chunk.getUint8(at + 23),
    };
  }

  /** The first row whose frame has this index or a later one; `length` if there is none. */
  rowFrom(index: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      [low, high] = this.at(middle).index < index ? [middle + 1, high] : [low, middle];
    }
    return low;
  }

  /** Nothing, if that frame is missing. */
  find(index: number): Frame | undefined {
    const row = this.rowFrom(index);
    return row < this.length && this.at(row).index === index ? this.at(row) : undefined;
  }

  private locate(row: number): [DataView, number] {
    const chunk = this.chunks[Math.floor(row / CHUNK_FRAMES)];
    if (!chunk) {
      throw new RangeError(`There is no row ${row}.`);
    }
    return [chunk, (row % CHUNK_FRAMES) * RECORD_BYTES];
  }
}
