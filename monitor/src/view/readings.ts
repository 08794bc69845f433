import { confidenceOf, Flag, type Frame, FRAMES_PER_SECOND } from "../protocol/messages";
import type { Note, Recording } from "../recording";
import { element, setText } from "./elements";
import { clockOf, count, describePitch } from "./words";

const QUIETEST_DB = -90;

let shownNotes: readonly Note[] | undefined;

/** @param absence What stands for the pitch if there is no frame. */
export function showFrame(frame: Frame | undefined, absence: string): void {
  setText("pitch", frame ? describePitch(frame) : absence);
  setText("confidence", frame ? confidenceOf(frame).toFixed(2) : "–");
  setText("level", !frame ? "–" : frame.flags & Flag.clipped ? "clipping" : `${frame.levelDb} dB`);
  element("confidence-bar", HTMLMeterElement).value = frame ? confidenceOf(frame) : 0;
  element("level-bar", HTMLMeterElement).value = frame ? 1 - frame.levelDb / QUIETEST_DB : 0;
}

/** @param isSent False for a board that is too old to say. */
export function showSpeech(frame: Frame | undefined, isSent: boolean): void {
  const isTalking = frame !== undefined && (frame.flags & Flag.speech) !== 0;
  setText("speech", isTalking ? "talking" : !frame ? "–" : isSent ? "none" : "not sent");
}

export function showLosses({ receiver, restartRows, outageSeconds }: Recording): void {
  const duration = (frames: number): string => `${(frames / FRAMES_PER_SECOND).toFixed(2)}\u00a0s`;
  const { lostFrames, pausedFrames } = receiver.numbering;
  const restarts = restartRows.length;
  const outage = outageSeconds > 0 ? `about ${outageSeconds}\u00a0s` : "an unknown time";
  const { damagedBytes } = receiver.lines;
  const received = `${count(receiver.frames, "frame")} received`;
  const sentences = [
    lostFrames > 0
      ? `${received}, ${lostFrames.toLocaleString("en")} lost (${duration(lostFrames)}).`
      : `${received}${restarts > 0 ? "" : ", none lost"}.`,
    restarts > 0 && `${count(restarts, "restart")}, with ${outage} not recorded.`,
    pausedFrames > 0 && `Paused for ${duration(pausedFrames)}.`,
    damagedBytes > 0 && `${count(damagedBytes, "damaged byte")} passed over.`,
  ];
  setText("losses", sentences.filter(Boolean).join(" "));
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
    time.textContent = clockOf(note.index, 1);
    const item = document.createElement("li");
    item.append(time, ` ${note.text}`);
    list.prepend(item);
  }
  while (list.children.length > notes.length) {
    list.lastElementChild?.remove();
  }
  shownNotes = notes;
}
