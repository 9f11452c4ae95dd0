import type { Span } from "../review";
import { positionIn } from "./gantt";
import type { Lane, LaneBar, ShopSchedule } from "./lanes";
import type { Timeline } from "./timeline";

/** Maps times to the pixels of a lane, for a view of a timeline's places. */
export class Track {
  /** The times in view. */
  readonly span: Span;

  constructor(
    private readonly timeline: Timeline,
    readonly view: Span,
    readonly width: number,
  ) {
    this.span = timeline.timesIn(view);
  }

  /** The time that a pixel stands for, outside folds. */
  get pixel(): number {
    return (this.view.to - this.view.from) / this.width;
  }

  xOf(time: number): number {
    return positionIn(this.view, this.timeline.placeOf(time)) * this.width;
  }

  timeAt(x: number): number {
    return this.timeline.timeAt(this.view.from + x * this.pixel);
  }

  shows({ from, to }: Span): boolean {
    return to >= this.span.from && from <= this.span.to;
  }

  /** Those of some stretches that are in view, in pixels and cut to its edges. */
  cut<Stretch extends Span>(stretches: readonly Stretch[]): Stretch[] {
    return stretches
      .filter((stretch) => this.shows(stretch))
      .map((stretch) => ({
        ...stretch,
        from: Math.max(0, this.xOf(stretch.from)),
        to: Math.min(this.width, this.xOf(stretch.to)),
      }));
  }
}

/** An operation as it is drawn, in pixels. */
export interface BarShape extends LaneBar {
  /** Where it works. It pauses between them. */
  readonly pieces: Span[];
  /** Its work after its order's Due. */
  readonly late?: Span;
}

/** The parts of a stretch that lie between its pauses. */
function between({ from, to }: Span, pauses: readonly Span[]): Span[] {
  const starts = [from, ...pauses.map((pause) => pause.to)];
  return starts.map((start, at) => ({ from: start, to: pauses[at]?.from ?? to }));
}

/** The bars of a lane that are in view. Without `hasDues`, none is late. */
export function barShapes(
  { shop }: ShopSchedule,
  lane: Lane,
  track: Track,
  hasDues: boolean,
): BarShape[] {
  return lane.bars.flatMap((bar) => {
    if (!track.shows(bar)) return [];
    const { order, pauses } = shop.operations[bar.row];
    const { due = null, lateBy = 0 } = shop.orders[order ?? -1] ?? {};
    const isLate = hasDues && lateBy > 0 && due !== null && bar.to > due;
    const [late] = isLate ? track.cut([{ from: Math.max(bar.from, due), to: bar.to }]) : [];
    return { ...track.cut([bar])[0], pieces: track.cut(between(bar, pauses)), late };
  });
}

/** The later cycles of a lane's bars that are in view, in pixels. */
export function repeatShapes({ rows, every }: ShopSchedule, lane: Lane, track: Track): LaneBar[] {
  if (every === undefined) return [];
  const repeats = lane.bars.flatMap((bar) =>
    rows[bar.row].laterStarts.map((from) => ({ ...bar, from, to: from + bar.to - bar.from })),
  );
  return track.cut(repeats);
}

/** A thin bar can be hit from this many pixels away. */
const REACH = 4;

/** The bar under a pointer. */
export function barAt(lane: Lane, track: Track, x: number, subRow: number): LaneBar | undefined {
  const within = (reach: number): LaneBar | undefined => {
    const [from, to] = [track.timeAt(x - reach), track.timeAt(x + reach)];
    return lane.bars.find((bar) => bar.subRow === subRow && bar.to >= from && bar.from <= to);
  };
  return within(0) ?? within(REACH);
}
