import { FRAMES_PER_SECOND, lacksSpeech } from "../protocol/messages";
import { Recording } from "../recording";
import { Chart, type View } from "./chart";
import { element, onClick, setEnabled, setText } from "./elements";
import { showFrame, showSpeech } from "./readings";
import { clockOf, describePitch } from "./words";

const SECOND = FRAMES_PER_SECOND;
const MINUTE = 60 * SECOND;
const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -SECOND,
  ArrowDown: -SECOND,
  ArrowRight: SECOND,
  ArrowUp: SECOND,
  PageDown: -MINUTE,
  PageUp: MINUTE,
};
const BUTTON_STEPS = { "minute-back": -MINUTE, "second-back": -SECOND, "second-on": SECOND, "minute-on": MINUTE };

/** What the end of the track is: arriving now, awaited from a board, or simply its end. */
export type Ending = "live" | "awaited" | "final";

function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(value, highest));
}

/** The chart, and the moment whose readings are shown: the newest, or one that the user has gone back to. */
export class Timeline {
  private readonly holder = element("chart", HTMLElement);
  private readonly chart = new Chart(this.holder);
  private readonly slider = element("position", HTMLInputElement);
  private readonly span = element("span", HTMLSelectElement);
  private recording = new Recording("");
  /** Places on the timeline are frames' indices. None is marked while it follows the newest. */
  private marked: number | undefined;
  private firstInView = 0;
  private pointer: MouseEvent | undefined;
  private drawn = "";

  constructor() {
    this.slider.addEventListener("input", () => {
      this.goTo(this.slider.value === this.slider.max ? Infinity : this.slider.valueAsNumber);
    });
    this.slider.addEventListener("keydown", (event) => {
      const frames = KEY_STEPS[event.key];
      if (frames !== undefined && !event.altKey && !event.ctrlKey && !event.metaKey) {
        event.preventDefault();
        this.step(event.shiftKey ? Math.sign(frames) : frames);
      }
    });
    for (const [id, frames] of Object.entries(BUTTON_STEPS)) {
      onClick(id, () => {
        this.step(frames);
      });
    }
    onClick("live", () => (this.marked = undefined));
    this.holder.addEventListener("pointermove", (event) => (this.pointer = event));
    this.holder.addEventListener("pointerleave", () => (this.pointer = undefined));
    this.holder.addEventListener("click", (event) => {
      const index = this.chart.indexAt(event);
      if (index !== undefined) {
        this.goTo(index);
        this.slider.focus({ preventScroll: true });
      }
    });
  }

  private get oldest(): number {
    return this.recording.history.length > 0 ? this.recording.history.at(0).index : 0;
  }

  private get newest(): number {
    return this.recording.latest?.index ?? 0;
  }

  show(recording: Recording, ending: Ending): void {
    if (recording !== this.recording) {
      this.recording = recording;
      this.marked = undefined;
      this.drawn = "";
    }
    this.showMoment(ending);
    this.showControls(ending);
    this.draw();
    const index = this.pointer && recording.latest && this.chart.indexAt(this.pointer);
    setText(
      "pointed",
      index === undefined ? "" : `${clockOf(index, 2)}, ${describePitch(recording.history.find(index))}`,
    );
  }

  private goTo(index: number): void {
    const goal = Math.max(index, this.oldest);
    this.marked = goal >= this.newest ? undefined : goal;
  }

  private step(frames: number): void {
    this.goTo((this.marked ?? this.newest) + frames);
  }

  private showMoment(ending: Ending): void {
    const { history, latest, receiver } = this.recording;
    const mode = this.marked !== undefined ? "past" : ending;
    const words = { past: "Looking back", live: "Live", awaited: "Not live", final: latest ? "The end" : "Time" };
    element("readings", HTMLElement).dataset.mode = mode;
    setText("mode", words[mode]);
    setText("time", latest ? clockOf(this.marked ?? latest.index, mode === "live" ? 0 : 2) : "–");
    const frame = this.marked !== undefined ? history.find(this.marked) : ending === "awaited" ? undefined : latest;
    showFrame(frame, this.marked !== undefined ? describePitch(undefined) : "–");
    showSpeech(frame, !lacksSpeech(receiver.status));
  }

  private showControls(ending: Ending): void {
    const moment = this.marked ?? this.newest;
    this.slider.min = `${this.oldest}`;
    this.slider.max = `${this.newest}`;
    this.slider.value = `${moment}`;
    // A screen reader says every change, so the newest moment goes by a name.
    this.slider.ariaValueText = this.marked === undefined ? "the newest frame" : clockOf(moment, 2);
    setEnabled("travel", this.recording.latest !== undefined);
    setText("live", ending === "final" ? "End" : "Live");
    element("live", HTMLElement).classList.toggle("primary", this.marked !== undefined);
  }

  private draw(): void {
    const { marked, oldest, newest } = this;
    const span = Number(this.span.value) * SECOND;
    if (marked === undefined) {
      this.firstInView = newest - span;
    } else if (marked < this.firstInView || marked > this.firstInView + span) {
      this.firstInView = marked - span / 2;
    }
    const first = (this.firstInView = clamp(this.firstInView, oldest, newest - span));
    const { minHz = 0, maxHz = 0 } = this.recording.receiver.status ?? {};
    const range = minHz > 0 && minHz < maxHz ? { minHz, maxHz } : { minHz: 50, maxHz: 500 };
    const view: View = { first, last: first + span, marked, ...range };
    const drawing = JSON.stringify([view, this.recording.history.rowFrom(view.last + 1)]);
    if (drawing !== this.drawn) {
      this.drawn = drawing;
      this.chart.show(this.recording, view);
    }
  }
}
