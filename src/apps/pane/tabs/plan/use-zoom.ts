import { useMemo, useState } from "react";
import { zoomedSpan, type Span } from "../../../../report";

export const MOST_ZOOM = 1024;
/** The first view looks ahead of its focus: its centre lies later by this share of its length. */
const AHEAD = 0.45;

/** The part of a chart's time that is in view. */
export interface Zoom {
  readonly whole: Span;
  readonly view: Span;
  /** How many times the view goes into the whole. */
  readonly level: number;
  /** Keeps `about` where it is; without it, closes in on what is chosen if that is in view. */
  zoomTo(level: number, about?: number): void;
  panTo(from: number): void;
}

/** The view moves to `focus` when its `id` changes and it is out of sight, and at no other time. */
export function useZoom(
  whole: Span,
  focus: Span & { id: unknown },
  firstLevel: () => number = () => 1,
): Zoom {
  const middle = (focus.from + focus.to) / 2;
  const [state, setState] = useState(() => {
    const level = Math.min(firstLevel(), MOST_ZOOM);
    return { level, centre: middle + (AHEAD * (whole.to - whole.from)) / level, id: focus.id };
  });
  const { level, centre } = state;
  const view = useMemo(() => zoomedSpan(whole, level, centre), [whole, level, centre]);
  const length = view.to - view.from;
  const isInSight = focus.to >= view.from && focus.from <= view.to;
  if (state.id !== focus.id) {
    const stays = isInSight || focus.id === undefined;
    setState({ level, centre: stays ? centre : middle, id: focus.id });
  }
  return {
    ...{ whole, view, level },
    zoomTo(wanted, about = focus.id === undefined && isInSight ? middle : undefined) {
      const to = Math.max(1, Math.min(wanted, MOST_ZOOM));
      const own = view.from + length / 2;
      const kept = about === undefined ? undefined : about + ((own - about) * level) / to;
      setState({ ...state, level: to, centre: kept ?? (isInSight ? middle : own) });
    },
    panTo: (from) => setState({ ...state, centre: from + length / 2 }),
  };
}
