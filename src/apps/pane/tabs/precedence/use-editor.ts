import { useEffect, useMemo, useRef, useSyncExternalStore } from "react";
import {
  isSetRequest,
  lagText,
  readLag,
  rowKeysOf,
  setsAfter,
  setsIn,
  Stores,
  whyReadOnly,
  type Cycle,
  type EditRequest,
} from "../../../../edit";
import { linksInto } from "../../../../model";
import type { Table } from "../../../../read";
import { useWorkspace } from "../../state/workspace";
import { changeNow, EditQueue, queuedFor } from "./edit-queue";
import type { Editor } from "./editor";
import { WORDS } from "./words";

/** One for each table, kept while the pane is open: changes outlast the tab that made them. */
const queues = new Map<string, EditQueue>();

function queueOf(key: string): EditQueue {
  const queue = queues.get(key) ?? new EditQueue();
  queues.set(key, queue);
  return queue;
}

function labelsOf({ names, ids, jobs }: Table): readonly string[] {
  if (!jobs) return names;
  const labels = names.map((name, row) => {
    const order = jobs.orders[jobs.orderOf[row]] ?? "";
    return name.startsWith(`${order} `) || !order ? name : `${order} · ${name}`;
  });
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return labels.map((label, row) =>
    counts.get(label) === 1 ? label : `${label} (${ids?.[row] ?? (jobs.steps[row] || row + 1)})`,
  );
}

/** The open table's sets in one cycle, and the means to change them. */
export function useEditor(table: Table, cycle: Cycle): { editor: Editor; note: string } {
  const workspace = useWorkspace();
  const { request, review, sheet, title } = workspace;
  const queue = queueOf(`${sheet}!${title}`);
  const { waiting, note } = useSyncExternalStore(queue.subscribe, queue.get);
  const latest = useRef(workspace);
  useEffect(() => {
    latest.current = workspace;
  });

  const saved = useMemo((): Editor => {
    const stores = new Stores(request, table, cycle);
    const [labels, keys] = [labelsOf(table), rowKeysOf(request, table)];
    const { schedule } = review;
    const steps = cycle === "same" ? table.jobs?.stepLinks : undefined;
    const inCycle = (change: EditRequest): EditRequest =>
      change.kind === "rename" || change.kind === "remove" ? change : { ...change, cycle };
    const readOnly = whyReadOnly(request);
    return {
      ...{ table, labels, keys },
      rows: [...labels.keys()],
      sets: setsIn(request, table, cycle),
      words: WORDS[cycle],
      noun: table.jobs ? "operation" : "machine",
      hasPlan: schedule !== undefined,
      whyReadOnly: readOnly,
      stepsBefore: (row) => (steps ? linksInto(steps, row).map(({ feeder }) => feeder) : []),
      setterOf: (row) =>
        (cycle === "same" ? schedule?.shop?.operations[row].heldUpBy : schedule?.rows[row].setBy) ??
        undefined,
      lagText: (lag) => lagText(table.scale, lag),
      readLag: (text) => readLag(stores.writer.reader, table.scale, text),
      unreadableIn: (row) => (readOnly ? [] : stores.unreadableIn(row)),
      make: (change, question) =>
        queue.add(latest.current, queuedFor(inCycle(change), keys, labels, question)),
    };
  }, [cycle, queue, request, review, table]);
  const editor = useMemo((): Editor => {
    const changes = waiting.flatMap((one) =>
      one.question ? [] : (changeNow(one, saved.keys) ?? []),
    );
    const sets = changes.filter(isSetRequest).reduce(setsAfter, saved.sets);
    return { ...saved, sets };
  }, [saved, waiting]);
  return { editor, note };
}
