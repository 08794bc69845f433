// Numbers as the page spells them.
import { Flag, type Frame, FRAMES_PER_SECOND, pitchHzOf } from "../protocol/messages";

/** A place on the timeline as m:ss, or from an hour on as h:mm:ss. The decimals are cut, as a clock's are. */
export function clockOf(index: number, decimals: 0 | 1 | 2 = 0): string {
  const pad = (value: number): string => `${value}`.padStart(2, "0");
  const seconds = Math.floor(index / FRAMES_PER_SECOND);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const fraction = decimals > 0 ? `.${pad(index % FRAMES_PER_SECOND).slice(0, decimals)}` : "";
  return `${hours > 0 ? `${hours}:${pad(minutes)}` : minutes}:${pad(seconds % 60)}${fraction}`;
}

export function count(amount: number, thing: string): string {
  return `${amount.toLocaleString("en")} ${thing}${amount === 1 ? "" : "s"}`;
}

export function describePitch(frame: Frame | undefined): string {
  if (!frame) {
    return "no frame";
  }
  const pitchHz = pitchHzOf(frame);
  if (pitchHz !== null) {
    return `${pitchHz.toFixed(1)} Hz`;
  }
  return frame.flags & Flag.noSignal ? "no signal" : frame.flags & Flag.gap ? "gap" : "unvoiced";
}
