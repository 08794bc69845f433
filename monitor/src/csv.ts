import type { History } from "./history";
import { confidenceOf, Flag, type Frame, FRAMES_PER_SECOND } from "./protocol/messages";

const HEADER = "time,frequency,confidence,voiced,level,clipped,gap,no_signal,lost";
const ROWS_PER_PART = 10_000;

export interface CsvStyle {
  keepUnvoiced: boolean;
  withSpeech: boolean;
}

/** Rounds as the tool does; toFixed alone differs from it on halves. */
function fixed(value: number, decimals: number): string {
  const scale = 10 ** decimals;
  return (Math.floor(value * scale + 0.5) / scale).toFixed(decimals);
}

function rowOf(frame: Frame, { keepUnvoiced, withSpeech }: CsvStyle): string {
  const bit = (flag: number): number => (frame.flags & flag ? 1 : 0);
  return [
    fixed(frame.index / FRAMES_PER_SECOND, 3),
    fixed(bit(Flag.voiced) || keepUnvoiced ? frame.pitchMillihertz / 1000 : 0, 2),
    fixed(confidenceOf(frame), 3),
    bit(Flag.voiced),
    frame.levelDb,
    bit(Flag.clipped),
    bit(Flag.gap),
    bit(Flag.noSignal),
    frame.lostBefore,
    ...(withSpeech ? [bit(Flag.speech)] : []),
  ].join(",");
}

/** The CSV of `nanopitch monitor`. */
export function toCsv(history: History, style: CsvStyle): Blob {
  const parts = [HEADER, style.withSpeech ? ",speech\n" : "\n"];
  for (let first = 0; first < history.length; first += ROWS_PER_PART) {
    const length = Math.min(ROWS_PER_PART, history.length - first);
    parts.push(Array.from({ length }, (_, row) => rowOf(history.at(first + row), style) + "\n").join(""));
  }
  return new Blob(parts, { type: "text/csv" });
}
