import uPlot from "uplot";
import { Flag, FRAMES_PER_SECOND, isTrusted, pitchHzOf } from "../protocol/messages";
import type { Recording } from "../recording";
import { clockOf } from "./words";

// uPlot declares its enums, but does not ship them.
const LOGARITHMIC = 3 as unknown as uPlot.Scale.Distr;
const TICKS_HZ = [50, 60, 80, 100, 125, 150, 200, 250, 300, 400, 500];
const TICK_STEPS_FRAMES = [1, 2, 5, 10, 15, 30, 60].map((seconds) => seconds * FRAMES_PER_SECOND);
const LABEL_REM = 0.75;
const SPEECH_BAR_PIXELS = 8;

/** Places on the timeline are frames' indices. */
export interface View {
  first: number;
  last: number;
  /** The moment that is looked back at, if any. */
  marked: number | undefined;
  /** The board's range. The scale is widened for any pitch outside it. */
  minHz: number;
  maxHz: number;
}

function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name);
}

function labelPixels(): number {
  return Math.round(LABEL_REM * parseFloat(getComputedStyle(document.documentElement).fontSize));
}

/** Out to the next ticks, so that the scale seldom moves and always has labels. */
function scaleFor(lowestHz: number, highestHz: number): [number, number] {
  return [TICKS_HZ.findLast((hz) => hz <= lowestHz) ?? lowestHz, TICKS_HZ.find((hz) => hz >= highestHz) ?? highestHz];
}

/** A stretch of the pitch on a logarithmic scale. Its cost depends on that stretch alone. */
export class Chart {
  private plot: uPlot;
  private data: uPlot.AlignedData = [[], []];
  private scaleHz: [number, number] = [50, 500];
  /** The stretches in which frames are lost or flagged. */
  private faults: [number, number][] = [];
  private speech: [number, number][] = [];
  private restarts: number[] = [];
  private marked: number | undefined;

  constructor(private readonly holder: HTMLElement) {
    this.plot = this.makePlot();

    // A canvas follows neither the colour scheme nor the size of text, which also sets the holder's.
    const remake = (): void => {
      this.plot.destroy();
      this.plot = this.makePlot();
    };
    new ResizeObserver(remake).observe(holder);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", remake);
  }

  /** The place on the timeline under a pointer, unless that is beside the plot. */
  indexAt(pointer: MouseEvent): number | undefined {
    const { left, width } = this.plot.over.getBoundingClientRect();
    const pixels = pointer.clientX - left;
    return pixels >= 0 && pixels <= width ? Math.round(this.plot.posToVal(pixels, "x")) : undefined;
  }

  show({ history, restartRows }: Recording, { first, last, marked, minHz, maxHz }: View): void {
    const indices = Array.from({ length: last - first + 1 }, (_, step) => first + step);
    const pitchHz = indices.map((): number | null => null);
    let [lowestHz, highestHz] = [minHz, maxHz];
    this.faults = [];
    this.speech = [];
    for (let row = history.rowFrom(first); row < history.length; row++) {
      const frame = history.at(row);
      const [from, to] = [frame.index - frame.lostBefore, frame.index + (isTrusted(frame) ? 0 : 1)];
      if (from < to && from < last) {
        this.faults.push([Math.max(first, from), Math.min(last, to)]);
      }
      if (frame.index > last) {
        break;
      }
      if (frame.flags & Flag.speech) {
        const start = this.speech.at(-1)?.[1] === frame.index ? this.speech.pop()?.[0] : undefined;
        this.speech.push([start ?? frame.index, Math.min(last, frame.index + 1)]);
      }
      const hz = (pitchHz[frame.index - first] = pitchHzOf(frame));
      lowestHz = Math.min(lowestHz, hz ?? lowestHz);
      highestHz = Math.max(highestHz, hz ?? highestHz);
    }
    this.scaleHz = scaleFor(lowestHz, highestHz);
    this.marked = marked;
    this.restarts = restartRows
      .filter((row) => row < history.length)
      .map((row) => history.at(row).index)
      .filter((index) => index >= first && index <= last);
    const scale = this.scaleHz.map(Math.round).join(" to ");
    const restarts = this.restarts.map((index) => `; a restart at ${clockOf(index)}`).join("");
    this.holder.ariaLabel = `Pitch from ${clockOf(first)} to ${clockOf(last)}, on a scale of ${scale} Hz${restarts}`;
    this.data = [indices, pitchHz];
    this.plot.setData(this.data);
  }

  private makePlot(): uPlot {
    const em = labelPixels();
    const axis: uPlot.Axis = {
      font: `${em}px system-ui, sans-serif`,
      stroke: colour("--quiet"),
      grid: { stroke: colour("--line"), width: 1 },
      ticks: { show: false },
    };
    return new uPlot(
      {
        width: this.holder.clientWidth,
        height: this.holder.clientHeight,
        padding: [em, 2 * em, 0, 0],
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false }, y: { distr: LOGARITHMIC, range: () => this.scaleHz } },
        axes: [
          {
            ...axis,
            size: 2 * em,
            space: 4.5 * em,
            incrs: TICK_STEPS_FRAMES,
            values: (_, indices) => indices.map((index) => clockOf(index)),
          },
          {
            ...axis,
            size: 4 * em + 6,
            splits: () => this.ticksHz(this.holder.clientHeight / em - 3),
            filter: (_, ticks) => ticks,
            values: (_, ticks) => ticks.map((hz) => `${hz} Hz`),
          },
        ],
        series: [{}, { stroke: colour("--pitch"), width: 2.5, cap: "round", points: { show: false } }],
        hooks: {
          drawAxes: [
            (plot) => {
              this.drawMarks(plot);
            },
          ],
        },
      },
      this.data,
      this.holder,
    );
  }

  /** Those whose labels do not touch, on a scale this many lines high. */
  private ticksHz(lines: number): number[] {
    const [bottomHz, topHz] = this.scaleHz;
    const leastRatio = (topHz / bottomHz) ** (1.1 / lines);
    const ticks: number[] = [];
    for (const hz of TICKS_HZ) {
      if (hz >= bottomHz && hz <= topHz && hz >= (ticks.at(-1) ?? 0) * leastRatio) {
        ticks.push(hz);
      }
    }
    return ticks;
  }

  private drawMarks(plot: uPlot): void {
    const { ctx, bbox } = plot;
    const fill = (name: string, stretches: [number, number][], height = bbox.height): void => {
      ctx.fillStyle = colour(name);
      ctx.beginPath();
      for (const [from, to] of stretches) {
        const left = plot.valToPos(from, "x", true);
        const width = Math.max(2 * devicePixelRatio, plot.valToPos(to, "x", true) - left);
        ctx.rect(left, bbox.top + bbox.height - height, width, height);
      }
      ctx.fill();
    };
    ctx.save();
    fill("--fault", this.faults);
    fill("--speech", this.speech, SPEECH_BAR_PIXELS * devicePixelRatio);
    fill("--past", this.marked === undefined ? [] : [[this.marked, this.marked]]);
    fill(
      "--restart",
      this.restarts.map((index) => [index, index]),
    );
    ctx.font = `${labelPixels() * devicePixelRatio}px system-ui, sans-serif`;
    ctx.textBaseline = "top";
    for (const index of this.restarts) {
      const left = plot.valToPos(index, "x", true);
      ctx.textAlign = left < bbox.left + bbox.width / 2 ? "left" : "right";
      ctx.fillText(" restart ", left, bbox.top + 2 * devicePixelRatio);
    }
    ctx.restore();
  }
}
