import { startTransition, useCallback, useMemo, useState, type RefCallback } from "react";
import type { TimeScale } from "../../../../read";
import {
  axisTicks,
  positionIn,
  timelineTicks,
  type Span,
  type Tick,
  type Timeline,
} from "../../../../report";

/** How time maps to pixels, the same for the axis and every row. */
export interface Frame {
  readonly view: Span;
  readonly ticks: readonly Tick[];
  /** Where the tracks begin. A narrow chart has its names above the tracks instead of beside them. */
  readonly left: number;
  readonly width: number;
  readonly isNarrow: boolean;
  /** The chart is drawn only once its width is known. */
  readonly isMeasured: boolean;
}

export const INSET = 10;
const NARROW = 480;
const WIDEST_NAMES = 200;
const GAP_BETWEEN_LABELS = 16;
const LETTER = 6;

/** The frame for a view of time, and a ref for an element as wide as the chart's rows. */
export function useFrame(
  scale: TimeScale,
  view: Span,
  timeline?: Timeline,
): [Frame, RefCallback<HTMLElement>] {
  const [room, setRoom] = useState(0);
  const ref = useCallback((element: HTMLElement) => {
    // A transition lets React draw the rows in slices.
    const observer = new ResizeObserver(() => startTransition(() => setRoom(element.clientWidth)));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [useMemo(() => frameOf(scale, view, room, timeline), [scale, view, room, timeline]), ref];
}

function frameOf(scale: TimeScale, view: Span, room: number, timeline?: Timeline): Frame {
  const isNarrow = room < NARROW;
  const left = isNarrow ? INSET : Math.min(WIDEST_NAMES, Math.round(room / (timeline ? 6 : 4)));
  const width = Math.max(1, room - left - INSET);
  // How many ticks fit depends on their labels, which depend on the ticks: so draft them first.
  const ticksFor = (letters: number): Tick[] => {
    const gaps = width / (letters * LETTER + GAP_BETWEEN_LABELS);
    return timeline ? timelineTicks(scale, timeline, view, gaps) : axisTicks(scale, view, gaps);
  };
  const letters = ticksFor(2).reduce((most, tick) => Math.max(most, tick.label.length), 2);
  return { view, ticks: ticksFor(letters), left, width, isNarrow, isMeasured: room > 0 };
}

/** The middle of a pixel, where a thin line is sharp. */
export function pixelOf(frame: Frame, time: number): number {
  return Math.floor(positionIn(frame.view, time) * frame.width) + 0.5;
}
