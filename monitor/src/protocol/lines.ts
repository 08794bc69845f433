/** Longer than the status line, with room for later versions' fields. */
const LONGEST_LINE = 1000;
const CARRIAGE_RETURN = 13;
const LINE_FEED = 10;

/** Sorts the bytes that belong to no packet into a board's lines of text, and damage. */
export class LineFinder {
  damagedBytes = 0;
  private line = "";
  private hasReturn = false;

  constructor(private readonly take: (line: string) => void) {}

  push(byte: number): void {
    if (this.hasReturn && byte === LINE_FEED) {
      const { line } = this;
      this.line = "";
      this.hasReturn = false;
      this.take(line);
      return;
    }
    if (this.hasReturn || this.line.length === LONGEST_LINE) {
      this.interrupt();
    }
    if (byte === CARRIAGE_RETURN) {
      this.hasReturn = true;
    } else if (byte >= 0x20 && byte < 0x7f) {
      this.line += String.fromCharCode(byte);
    } else {
      this.interrupt();
      this.damagedBytes++;
    }
  }

  /** What looked like the start of a line was none. */
  interrupt(): void {
    this.damagedBytes += this.line.length + (this.hasReturn ? 1 : 0);
    this.line = "";
    this.hasReturn = false;
  }
}
