import uPlot from "uplot";
import type { History } from "../history";
import { FRAMES_PER_SECOND, isTrusted, pitchHzOf } from "../protocol/messages";

// uPlot declares its enums, but does not ship them.
const LOGARITHMIC = 3 as unknown as uPlot.Scale.Distr;
const TICKS_HZ = [50, 60, 80, 100, 125, 150, 200, 250, 300, 400, 500];

function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name);
}

/** A stretch of the pitch on a logarithmic scale. Its cost depends on that stretch alone. */
export class Chart {
  private readonly plot: uPlot;
  private rangeHz: [number, number] = [50, 500];
  /** Where frames are lost or flagged, in seconds. */
  private faults: [number, number][] = [];

  constructor(holder: HTMLElement) {
    const axis = { stroke: () => colour("--quiet"), grid: { stroke: () => colour("--line"), width: 1 } };
    this.plot = new uPlot(
      {
        width: holder.clientWidth,
        height: holder.clientHeight,
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false }, y: { distr: LOGARITHMIC, range: () => this.rangeHz } },
        axes: [
          { ...axis, size: 32, space: 70, values: (_, seconds) => seconds.map((at) => `${at} s`) },
          {
            ...axis,
            size: 62,
            splits: () => TICKS_HZ.filter((hz) => hz >= this.rangeHz[0] && hz <= this.rangeHz[1]),
            filter: (_, ticks) => ticks,
            values: (_, ticks) => ticks.map((hz) => `${hz} Hz`),
          },
        ],
        series: [{}, { stroke: () => colour("--pitch"), width: 2.5, cap: "round", points: { show: false } }],
        hooks: {
          drawAxes: [
            (plot) => {
              this.shadeFaults(plot);
            },
          ],
        },
      },
      [[], []],
      holder,
    );
    new ResizeObserver(() => {
      this.plot.setSize({ width: holder.clientWidth, height: holder.clientHeight });
    }).observe(holder);
  }

  /** Shows the frames up to and including a row. */
  show(history: History, lastRow: number, spanSeconds: number, rangeHz: [number, number]): void {
    const span = spanSeconds * FRAMES_PER_SECOND;
    const first = lastRow < 0 ? 0 : Math.max(history.at(0).index, history.at(lastRow).index - span);
    const seconds = Array.from({ length: span + 1 }, (_, step) => (first + step) / FRAMES_PER_SECOND);
    const pitchHz = seconds.map((): number | null => null);
    this.faults = [];
    for (let row = lastRow; row >= 0; row--) {
      const frame = history.at(row);
      if (frame.index < first) {
        break;
      }
      pitchHz[frame.index - first] = pitchHzOf(frame);
      if (frame.lostBefore > 0 || !isTrusted(frame)) {
        const end = frame.index + (isTrusted(frame) ? 0 : 1);
        this.faults.push([
          Math.max(first, frame.index - frame.lostBefore) / FRAMES_PER_SECOND,
          end / FRAMES_PER_SECOND,
        ]);
      }
    }
    this.rangeHz = rangeHz;
    this.plot.setData([seconds, pitchHz]);
  }

  private shadeFaults(plot: uPlot): void {
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.fillStyle = colour("--fault");
    ctx.beginPath();
    for (const [from, to] of this.faults) {
      const left = plot.valToPos(from, "x", true);
      ctx.rect(left, bbox.top, Math.max(1, plot.valToPos(to, "x", true) - left), bbox.height);
    }
    ctx.fill();
    ctx.restore();
  }
}
