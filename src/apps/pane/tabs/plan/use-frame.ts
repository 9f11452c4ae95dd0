import { useCallback, useMemo, useState, type RefCallback } from "react";
import type { TimeScale } from "../../../../read/time/time-scale";
import { axisTicks } from "../../../../report/chart/axis";
import type { Span } from "../../../../report/review";
import { INSET, type Frame } from "./GanttRow";

const NARROW = 480;
const WIDEST_NAMES = 200;
const GAP_BETWEEN_LABELS = 16;
const LETTER = 6;

/** The frame for a view of time, and a ref for an element as wide as the chart's rows. */
export function useFrame(scale: TimeScale, view: Span): [Frame, RefCallback<HTMLElement>] {
  const [room, setRoom] = useState(0);
  const ref = useCallback((element: HTMLElement) => {
    const observer = new ResizeObserver(() => setRoom(element.clientWidth));
    observer.observe(element);
    setRoom(element.clientWidth);
    return () => observer.disconnect();
  }, []);
  return [useMemo(() => frameOf(scale, view, room), [scale, view, room]), ref];
}

function frameOf(scale: TimeScale, view: Span, room: number): Frame {
  const isNarrow = room < NARROW;
  const left = isNarrow ? INSET : Math.min(WIDEST_NAMES, Math.round(room / 4));
  const width = Math.max(1, room - left - INSET);
  // How many ticks fit depends on their labels, which depend on the ticks: so draft them first.
  const gapsFor = (letters: number): number => width / (letters * LETTER + GAP_BETWEEN_LABELS);
  const draft = axisTicks(scale, view, gapsFor(2));
  const letters = draft.reduce((most, tick) => Math.max(most, tick.label.length), 2);
  return { view, ticks: axisTicks(scale, view, gapsFor(letters)), left, width, isNarrow };
}
