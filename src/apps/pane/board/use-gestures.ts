import { useRef, type DOMAttributes, type KeyboardEvent, type PointerEvent } from "react";
import type { RowKey } from "../../../edit";
import {
  barAt,
  choiceOn,
  dropped,
  moveStep,
  nudged,
  reassigned,
  type Lane,
  type Move,
  type Track,
} from "../../../report";
import { useWorkspace } from "../state/workspace";
import { trackTop } from "../tabs/plan/ChartRow";
import type { Frame } from "../tabs/plan/use-frame";
import type { Zoom } from "../tabs/plan/use-zoom";
import { subRowAt } from "./LaneShapes";
import type { BoardProps } from "./board-props";
import type { Moving } from "./use-moving";

/** The lanes as they are on the screen. */
export interface Surface {
  lanes: readonly Lane[];
  /** The lane that the keyboard is on, or -1. */
  active: number;
  frame: Frame;
  track: Track;
  zoom: Zoom;
  moving: Moving;
  choose(lane: Lane | undefined, row: number, isPressed: boolean): void;
}

/** A press of the pointer, until it is let go. */
interface Press {
  readonly x: number;
  readonly y: number;
  readonly lane: Lane;
  /** Where the track begins on the screen. */
  readonly left: number;
  /** Where the view began. */
  readonly from: number;
  /** The bar under it, and the pixel at which that began. */
  readonly bar?: { key: RowKey; row: number; x: number };
  hasMoved?: boolean;
  move?: Move;
}

/** A press that strays by fewer pixels is a click. */
const SLIP = 5;
const ACROSS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };
const DOWN: Partial<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

/** What the pointer and the keys do on the lanes, beyond what their list does. */
export function useGestures(props: BoardProps, surface: Surface): DOMAttributes<HTMLElement> {
  const { schedule, scale, chosen } = props;
  const { lanes, active, frame, track, zoom, moving, choose } = surface;
  const { shop, rows } = schedule;
  const { unpin } = useWorkspace();
  const press = useRef<Press>(undefined);

  const laneUnder = ({ clientX, clientY }: PointerEvent): [Lane, DOMRect] | undefined => {
    const element = document
      .elementFromPoint(clientX, clientY)
      ?.closest<HTMLElement>("[data-lane]");
    const lane = lanes.find(({ id }) => id === element?.dataset.lane);
    return lane && [lane, element!.getBoundingClientRect()];
  };
  const abandon = (): void => {
    press.current = undefined;
    moving.cancel();
  };

  const onPointerDown = (event: PointerEvent): void => {
    const [lane, box] = laneUnder(event) ?? [];
    if (!lane || !box || event.button !== 0) return;
    const { clientX: x, clientY: y } = event;
    const subRow = subRowAt(lane, y - box.top - trackTop(frame));
    const left = box.left + frame.left;
    const hit = barAt(lane, track, x - left, subRow);
    const bar = hit && { key: moving.keyOf(hit.row), row: hit.row, x: track.xOf(hit.from) };
    press.current = { x, y, lane, left, bar, from: zoom.view.from };
    event.currentTarget.setPointerCapture(event.pointerId);
  };

  const onPointerMove = (event: PointerEvent): void => {
    const held = press.current;
    if (!held) return;
    const across = event.clientX - held.x;
    held.hasMoved ||= Math.hypot(across, event.clientY - held.y) >= SLIP;
    if (!held.hasMoved) return;
    const { bar } = held;
    if (!bar || !moving.canMove(bar.row)) return zoom.panTo(held.from - across * track.pixel);
    if (bar.key !== moving.keyOf(bar.row)) return abandon();
    const resource = laneUnder(event)?.[0].resource;
    const choice = resource === undefined ? undefined : choiceOn(shop, bar.row, resource);
    const resources = choice ?? moving.placeOf(bar.row).resources;
    // A bar stops at the edges, so that it is never pinned out of sight.
    const x = Math.max(held.left, Math.min(event.clientX, held.left + track.width));
    const start = track.timeAt(bar.x + x - held.x);
    held.move = dropped(scale, schedule, bar.row, { start, resources }, track.pixel);
    moving.propose(bar.key, held.move, true);
  };

  const onPointerUp = (): void => {
    if (!press.current) return;
    const { lane, bar, hasMoved, move } = press.current;
    press.current = undefined;
    if (!hasMoved) return choose(lane, bar?.row ?? -1, true);
    if (!bar || !move) return;
    const isBack =
      Math.abs(move.start - rows[bar.row].start!) < track.pixel / 2 &&
      String(move.resources) === String(shop.operations[bar.row].assignedTo);
    if (isBack) return moving.cancel();
    choose(lane, bar.row, false);
    moving.pin(bar.key, move);
  };

  /** What a key does, if anything. */
  const actionOf = ({ key, shiftKey }: KeyboardEvent): (() => void) | undefined => {
    const { draft } = moving;
    const [across, down] = [ACROSS[key], DOWN[key]];
    if (key === "Escape") return draft ? abandon : () => choose(lanes[active], -1, false);
    if (key === "Enter" && draft) return () => moving.pin(moving.keyOf(draft.row), draft);
    if (across && !shiftKey) {
      const lane = lanes[Math.max(0, active)];
      const at = lane?.bars.findIndex(({ row }) => row === chosen) ?? -1;
      return () => choose(lane, lane?.bars[at < 0 ? 0 : at + across]?.row ?? chosen, false);
    }
    if (!moving.canMove(chosen)) return undefined;
    const [rowKey, place] = [moving.keyOf(chosen), moving.placeOf(chosen)];
    if (key === "Delete" && rows[chosen].pinned) return () => void unpin(rowKey);
    if (!shiftKey) return undefined;
    if (down) return () => moving.propose(rowKey, reassigned(scale, shop, chosen, place, down));
    if (!across) return undefined;
    const step = across * moveStep(scale, schedule, track.pixel);
    return () => moving.propose(rowKey, nudged(scale, shop, place, step));
  };

  const onKeyDownCapture = (event: KeyboardEvent): void => {
    const action = (event.target as Element).matches("[role=listbox]") && actionOf(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };

  return { onPointerDown, onPointerMove, onPointerUp, onPointerCancel: abandon, onKeyDownCapture };
}
