const LONGEST_LINE = 300;
const CARRIAGE_RETURN = 13;

/** Finds the lines that a board sends in place of packets, however its bytes are cut into reads. */
export class LineFinder {
  private line = "";

  constructor(private readonly take: (line: string) => void) {}

  push(bytes: Uint8Array): void {
    for (const byte of bytes) {
      if (byte >= 0x20 && byte < 0x7f && this.line.length < LONGEST_LINE) {
        this.line += String.fromCharCode(byte);
        continue;
      }
      if (byte === CARRIAGE_RETURN) {
        this.take(this.line);
      }
      this.line = "";
    }
  }
}
