import { type CsvStyle, toCsv } from "./csv";
import type { Connection } from "./links/connection";
import type { Recording } from "./recording";

/** The recording on show, and how much of it would be lost with the page. */
export class Track {
  private savedFrames = 0;

  /** @param connection What feeds it; a capture has none, and is on disk already. */
  constructor(
    readonly recording: Recording,
    readonly connection?: Connection,
  ) {}

  get unsavedFrames(): number {
    return this.connection ? this.recording.history.length - this.savedFrames : 0;
  }

  save(style: CsvStyle): void {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(toCsv(this.recording.history, style));
    link.download = "pitch.csv";
    link.click();
    this.savedFrames = this.recording.history.length;
    setTimeout(() => {
      URL.revokeObjectURL(link.href);
    }, 60_000);
  }
}
