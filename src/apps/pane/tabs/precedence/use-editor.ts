import { useEffect, useMemo, useRef, useSyncExternalStore } from "react";
import { meansNothing } from "../../../../cells/cell-text";
import { lagText, readLag } from "../../../../edit/lags";
import { isSetRequest, setsAfter } from "../../../../edit/request";
import { setsIn } from "../../../../edit/set-edits";
import { waitsForReader } from "../../../../read/links/link-text";
import type { Table } from "../../../../read/table/table";
import { useWorkspace } from "../../state/workspace";
import { meansTheSame, WishQueue } from "./edit-queue";
import type { Editor } from "./editor";

/** One for each table, kept while the pane is open: wishes outlast the tab that made them. */
const queues = new Map<string, WishQueue>();

function queueOf(key: string): WishQueue {
  const queue = queues.get(key) ?? new WishQueue();
  queues.set(key, queue);
  return queue;
}

/** The open table's sets, and the means to change them. */
export function useEditor(table: Table): { editor: Editor; note: string } {
  const workspace = useWorkspace();
  const { request, review, sheet, title } = workspace;
  const queue = queueOf(`${sheet}!${title}`);
  const { waiting, note } = useSyncExternalStore(queue.subscribe, queue.get);
  const latest = useRef(workspace);
  useEffect(() => {
    latest.current = workspace;
  });

  const saved = useMemo(() => setsIn(request, table), [request, table]);
  const reader = useMemo(() => waitsForReader(request, table), [request, table]);
  const rows = useMemo(() => table.names.map((_, row) => row), [table]);
  const editor = useMemo((): Editor => {
    const wishes = waiting.filter((queued) => meansTheSame(queued, table)).map(({ wish }) => wish);
    const { gridRow, columnOf } = table.layout;
    return {
      table,
      rows,
      sets: wishes.filter(isSetRequest).reduce(setsAfter, saved),
      hasPlan: review.schedule !== undefined,
      setterOf: (row) => review.schedule?.rows[row].setBy ?? undefined,
      lagText: (lag) => lagText(table.scale, lag),
      readLag: (text) => readLag(reader, table.scale, text),
      unreadableIn: (row) =>
        reader
          .pieces(request.table.cells[gridRow[row]][columnOf.waitsFor ?? -1])
          .filter((piece) => piece.rows.length === 0 && !meansNothing(piece.text))
          .map((piece) => piece.text),
      make: (wish) => queue.add(latest.current, table, wish),
    };
  }, [queue, reader, request, review, rows, saved, table, waiting]);
  return { editor, note };
}
