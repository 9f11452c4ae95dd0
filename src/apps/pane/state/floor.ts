import { counted, isBlank, type Cell } from "../../../cells";
import { rowKeysOf, type Edit, type RowKey } from "../../../edit";
import {
  ActionRefused,
  AND,
  ASSIGNED,
  FINISH,
  insertInput,
  optionRow,
  START,
  writtenResults,
  type SheetEdit,
} from "../../../hosts/excel";
import { INPUTS, SECONDS, type Field, type Table } from "../../../read";
import { timeText } from "../../../report";
import { rowEdits, timeCell, type RowValues } from "../../../share";
import { operationName } from "../board/words";
import type { Session } from "./session";
import { NO_ROWS } from "./solve";
import type { Open } from "./store";

// What the planner fixes, and what the floor reports, goes into input cells. Times are in the
// units of a plan's starts.

function tableOf({ request, review: { table } }: Open): Table {
  if (request.routings) throw new ActionRefused(NO_ROWS);
  if (!table) throw new ActionRefused("Mend the table's faults first.");
  return table;
}

/** Edits the row of a key, wherever it now lies. */
async function editRow(
  session: Session,
  key: RowKey,
  valuesOf: (open: Open, row: number) => RowValues,
  more: (open: Open) => SheetEdit[] = () => [],
): Promise<void> {
  const open = await session.readAfresh();
  const table = tableOf(open);
  const row = rowKeysOf(open.request, table).find(key);
  const edits = [...rowEdits(table, [[row, valuesOf(open, row)]]), ...more(open)];
  if (edits.length > 0) await session.edit(edits, open.request);
}

function cellOf({ request, review }: Open, row: number, field: Field): Cell {
  const { gridRow, columnOf } = review.table!.layout;
  return request.table.cells[gridRow[row]][columnOf[field] ?? -1];
}

/** Fixed on is written only where Runs on may leave a choice. */
function fixedOn(open: Open, row: number, resources?: readonly string[]): string | undefined {
  const hasChoice =
    open.review.schedule?.shop?.operations[row].choices.length !== 1 ||
    !isBlank(cellOf(open, row, "fixedOn"));
  return hasChoice && resources?.length ? resources.join(AND) : undefined;
}

export function pin(
  session: Session,
  key: RowKey,
  start: number,
  resources?: readonly string[],
): Promise<void> {
  return session.store.perform("Pinning", () =>
    editRow(session, key, (open, row) => {
      if (!isBlank(cellOf(open, row, "actualStart"))) {
        throw new ActionRefused(
          `${operationName(tableOf(open), row)} has started, so it cannot be moved.`,
        );
      }
      return { fixedStart: start, fixedOn: fixedOn(open, row, resources) };
    }),
  );
}

export function unpin(session: Session, key: RowKey): Promise<void> {
  return session.store.perform("Unpinning", () =>
    editRow(session, key, (open, row) => ({
      fixedStart: null,
      // Work that has started stays on its resources.
      fixedOn: isBlank(cellOf(open, row, "actualStart")) ? null : undefined,
    })),
  );
}

export interface Progress {
  readonly start: number;
  readonly finish?: number;
  readonly resources?: readonly string[];
}

/** Records that a row has started or finished. Nothing is a fact after Now, so Now keeps up. */
export function recordProgress(session: Session, key: RowKey, progress: Progress): Promise<void> {
  const { start, finish, resources } = progress;
  const advanceNow = ({ request, review: { table } }: Open): SheetEdit[] => {
    const [row, latest] = [optionRow(request.optionCells, "now"), finish ?? start];
    if (row < 0 || table?.now === undefined || table.now >= latest) return [];
    return [
      { kind: "set", target: "options", row, column: 1, value: timeText(table.scale, latest) },
    ];
  };
  return editRow(
    session,
    key,
    (open, row) => ({
      actualStart: start,
      actualFinish: finish,
      fixedOn: fixedOn(open, row, resources),
    }),
    advanceNow,
  );
}

/** What the written plan says has happened by Now, where the table does not say so yet. */
export function unrecordedWork(open: Open): [number, RowValues][] {
  const { snapshot, request, review } = open;
  const { table } = review;
  if (table?.now === undefined || request.routings) return [];
  const now = table.now;
  const slack = table.scale.kind === "number" ? 0 : 0.5 / SECONDS.d;
  return writtenResults(snapshot, table.layout).flatMap((held, row): [number, RowValues][] => {
    const [start, finish] = [held?.[START], held?.[FINISH]];
    if (typeof start !== "number" || start >= now - slack) return [];
    if (!isBlank(cellOf(open, row, "actualStart")) || !isBlank(cellOf(open, row, "actualFinish")))
      return [];
    const isOver = table.kind === "jobs" && typeof finish === "number" && finish <= now + slack;
    const resources = held?.[ASSIGNED] ? [String(held[ASSIGNED])] : undefined;
    const values = { actualStart: start, actualFinish: isOver ? finish : undefined };
    return [[row, { ...values, fixedOn: fixedOn(open, row, resources) }]];
  });
}

/** Records, after a preview, that work has gone by the written plan. */
export function recordByPlan(session: Session): Promise<void> {
  const { open, store } = session;
  return store.perform("Recording", async () => {
    const [table, work] = [tableOf(open), unrecordedWork(open)];
    const at = (time: RowValues["actualStart"]): string => timeText(table.scale, Number(time));
    const details = work.map(
      ([row, { actualStart, actualFinish }]) =>
        `${operationName(table, row)}:\nstarted ${at(actualStart)}` +
        (actualFinish === undefined ? "" : `, finished ${at(actualFinish)}`),
    );
    await store.insist({
      title: `Record ${counted(work.length, "Actual start")}?`,
      message: "These times come from the written plan. Correct any in the sheet that differed.",
      details,
      action: "Record",
    });
    await session.edit(rowEdits(table, work), open.request);
  });
}

export interface Downtime {
  /** Empty for the whole plant. */
  readonly resource: string;
  readonly from: number;
  readonly to: number;
  readonly reason: string;
}

/** Adds a row to the downtime range, which is inserted if the table has none. */
export async function recordDowntime(session: Session, downtime: Downtime): Promise<void> {
  const open = await session.readAfresh();
  const [source, scale] = [open.request.downtime, open.review.table?.scale];
  if (!scale) throw new ActionRefused("Mend the table's faults first.");
  const cells: Record<keyof Downtime, { value: number | string | null; format?: string }> = {
    resource: { value: downtime.resource || null },
    from: timeCell(scale, downtime.from),
    to: timeCell(scale, downtime.to),
    reason: { value: downtime.reason || null },
  };
  if (!source) {
    const { columns } = INPUTS.downtime;
    const grid = {
      cells: [columns, Object.values(cells).map(({ value }) => value)],
      formats: [
        columns.map(() => "General"),
        Object.values(cells).map(({ format }) => format ?? "General"),
      ],
    };
    await session.update(() => insertInput(open.snapshot, "downtime", grid));
    return;
  }
  const { downtimeColumns } = await import("../../../read/resources");
  const columns = downtimeColumns(source);
  if (!columns)
    throw new ActionRefused("The downtime range has no header row, so nothing was written.");
  const row = source.cells.map((values) => values.every(isBlank)).lastIndexOf(false) + 1;
  const set = { kind: "set", target: "downtime" } as const;
  const sets: Edit[] = [];
  let width = source.cells[0].length;
  (Object.keys(cells) as (keyof Downtime)[]).forEach((part, at) => {
    if (cells[part].value === null) return;
    const column = columns[part] ?? width++;
    const header = INPUTS.downtime.columns[at];
    if (columns[part] === undefined)
      sets.push({ ...set, row: columns.headerRow, column, value: header });
    sets.push({ ...set, row, column, ...cells[part] });
  });
  const appends = [
    { kind: "appendColumns", target: "downtime", count: width - source.cells[0].length },
    { kind: "appendRows", target: "downtime", count: row + 1 - source.cells.length },
  ] as const;
  await session.edit([...appends.filter(({ count }) => count > 0), ...sets], open.request);
}
