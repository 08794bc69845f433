import { confidenceOf, Flag, type Frame, FRAMES_PER_SECOND, pitchHzOf } from "../protocol/messages";
import type { Note, Recording } from "../recording";
import { element, setText } from "./elements";

const QUIETEST_DB = -90;

let shownNotes: readonly Note[] | undefined;

function describePitch(frame: Frame): string {
  const pitchHz = pitchHzOf(frame);
  if (pitchHz !== null) {
    return `${pitchHz.toFixed(1)} Hz`;
  }
  return frame.flags & Flag.noSignal ? "no signal" : frame.flags & Flag.gap ? "gap" : "unvoiced";
}

function count(amount: number, thing: string): string {
  return `${amount.toLocaleString("en")} ${thing}${amount === 1 ? "" : "s"}`;
}

export function showFrame(frame: Frame | undefined): void {
  setText("pitch", frame ? describePitch(frame) : "–");
  setText("confidence", frame ? confidenceOf(frame).toFixed(2) : "–");
  setText("level", !frame ? "–" : frame.flags & Flag.clipped ? "clipping" : `${frame.levelDb} dB`);
  element("confidence-bar", HTMLMeterElement).value = frame ? confidenceOf(frame) : 0;
  element("level-bar", HTMLMeterElement).value = frame ? 1 - frame.levelDb / QUIETEST_DB : 0;
}

export function showLosses({ receiver }: Recording): void {
  const { frames, lostFrames, decoder } = receiver;
  const lost = `${lostFrames.toLocaleString("en")} lost (${(lostFrames / FRAMES_PER_SECOND).toFixed(2)}\u00a0s)`;
  const damage = decoder.skippedBytes > 0 ? ` ${count(decoder.skippedBytes, "damaged byte")} passed over.` : "";
  setText("losses", `${count(frames, "frame")} received, ${lostFrames > 0 ? lost : "none lost"}.${damage}`);
}

/** Adds only the new ones, so that a screen reader says only those. */
export function showNotes(notes: readonly Note[]): void {
  if (notes === shownNotes) {
    return;
  }
  const list = element("notes", HTMLOListElement);
  const newestShown = shownNotes?.[0];
  const known = newestShown ? notes.indexOf(newestShown) : -1;
  if (known < 0) {
    list.replaceChildren();
  }
  for (const note of notes.slice(0, known < 0 ? notes.length : known).reverse()) {
    const time = document.createElement("span");
    time.textContent = `${note.seconds.toFixed(1)} s`;
    const item = document.createElement("li");
    item.append(time, ` ${note.text}`);
    list.prepend(item);
  }
  while (list.children.length > notes.length) {
    list.lastElementChild?.remove();
  }
  shownNotes = notes;
}
