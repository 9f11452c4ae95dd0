import { useState } from "react";
import { rowKeysOf, type RowKey } from "../../../edit";
import type { Move } from "../../../report";
import { useWorkspace } from "../state/workspace";
import type { BoardProps } from "./board-props";

/** A move that is not written yet. */
export interface Draft extends Move {
  readonly row: number;
  /** A drag ends by itself. Any other move waits for Pin or Cancel. */
  readonly isDragged: boolean;
}

export interface Moving {
  readonly draft?: Draft;
  keyOf(row: number): RowKey;
  canMove(row: number): boolean;
  /** The row's draft, or else where it lies in the plan. */
  placeOf(row: number): Move;
  propose(key: RowKey, move: Move, isDragged?: boolean): void;
  cancel(): void;
  pin(key: RowKey, move: Move): void;
}

/** The one move that is under way, whether by pointer, by keys or in the form. */
export function useMoving({ schedule: { rows, shop }, table, chosen }: BoardProps): Moving {
  const { request, pin } = useWorkspace();
  const keys = rowKeysOf(request, table);
  // By key and by name, since the table may change under a move.
  const [held, setHeld] = useState<{
    key: RowKey;
    start: number;
    names: string[];
    isDragged: boolean;
  }>();
  const hold = (key: RowKey, { start, resources }: Move, isDragged = false): string[] => {
    const names = resources.map((resource) => shop.resources[resource].name);
    setHeld({ key, start, names, isDragged });
    return names;
  };
  const row = held && keys.rowOf(held.key);
  const resources = held?.names.map((name) => shop.resources.findIndex((one) => one.name === name));
  const isLive =
    held && row !== undefined && (held.isDragged || row === chosen) && !resources!.includes(-1);
  if (held && !isLive) setHeld(undefined);
  const draft = isLive
    ? { row, start: held.start, resources: resources!, isDragged: held.isDragged }
    : undefined;
  return {
    draft,
    keyOf: (row) => keys.keyOf(row),
    canMove: (row) =>
      !request.routings && typeof rows[row]?.start === "number" && rows[row].pinned !== "actual",
    placeOf: (row) =>
      draft?.row === row
        ? draft
        : { start: rows[row].start!, resources: shop.operations[row].assignedTo },
    propose: hold,
    cancel: () => setHeld(undefined),
    // The outline stays where it was put until the plan has caught up.
    pin: (key, move) =>
      void pin(key, move.start, hold(key, move, true)).then(() =>
        setHeld((now) => (now?.key === key && now.start === move.start ? undefined : now)),
      ),
  };
}
