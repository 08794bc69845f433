import type { Frame } from "../protocol/messages";
import { FRAMES_PER_SECOND } from "../protocol/messages";
import type { Recording } from "../recording";
import { Chart } from "./chart";
import { element } from "./elements";

/** The chart with its slider. At the slider's end it follows the newest frame. */
export class Timeline {
  isFollowing = true;

  private readonly chart = new Chart(element("chart", HTMLElement));
  private readonly slider = element("position", HTMLInputElement);
  private readonly span = element("span", HTMLSelectElement);
  private shown: unknown[] = [];

  constructor() {
    this.slider.addEventListener("input", () => {
      this.isFollowing = this.slider.value === this.slider.max;
    });
  }

  /** Returns the frame at the slider. */
  show(recording: Recording): Frame | undefined {
    const { history, receiver } = recording;
    this.slider.disabled = history.length === 0;
    this.slider.max = `${Math.max(0, history.length - 1)}`;
    if (this.isFollowing) {
      this.slider.value = this.slider.max;
    }
    const row = Math.min(this.slider.valueAsNumber, history.length - 1);
    const frame = row < 0 ? undefined : history.at(row);
    const { minHz, maxHz } = receiver.status ?? { minHz: 0, maxHz: 0 };
    const showing = [recording, row, this.span.value, minHz, maxHz];
    if (showing.some((part, i) => part !== this.shown[i])) {
      this.shown = showing;
      this.slider.ariaValueText = `${((frame?.index ?? 0) / FRAMES_PER_SECOND).toFixed(2)} seconds`;
      this.chart.show(history, row, Number(this.span.value), minHz > 0 && minHz < maxHz ? [minHz, maxHz] : [50, 500]);
    }
    return frame;
  }
}
