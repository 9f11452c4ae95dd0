import { counted } from "../../../cells";
import {
  isMarkedStale,
  PENALTY,
  standingOf,
  START,
  writtenResults,
  type Move,
  type Solved,
} from "../../../hosts/excel";
import type { Table } from "../../../read";
import { amountText, momentText } from "../../../report";
import { operationName } from "../board/words";
import type { Change, Open, SolveSummary } from "./store";

/** The plan of an open table, if it has one. */
export function solvedOf({ review: { table, schedule } }: Open): Solved | undefined {
  if (!table || !schedule) return undefined;
  return { layout: table.layout, scale: table.scale, rows: schedule.rows, shop: schedule.shop };
}

/** Whether the table's result columns hold the plan that the pane shows, made from these inputs. */
export function holdsPlan(open: Open): boolean {
  const solved = solvedOf(open);
  if (!solved || open.request.routings || isMarkedStale(open.snapshot.record)) return false;
  const { ownRows, isWritten } = standingOf(open.snapshot, solved);
  return ownRows > 0 && isWritten;
}

/** The orders that the written plan had on time and this one has late, and the reverse. */
function orderChanges(open: Open, { rows, shop }: Solved, table: Table): [Change[], Change[]] {
  const [late, onTime]: [Change[], Change[]] = [[], []];
  if (!shop || table.jobs?.isDueAtStart) return [late, onTime];
  const written = writtenResults(open.snapshot, table.layout);
  const paidForLateness = (row: number): boolean =>
    Number(written[row]?.[PENALTY]) > 0 &&
    !(Number(written[row]?.[START]) < (rows[row].windowStart ?? -Infinity));
  for (const { name, lateBy, rows: own } of shop.orders) {
    if (!own.some((row) => written[row])) continue;
    const wasLate = own.some(paidForLateness);
    if (lateBy > 0 && !wasLate)
      late.push({ name, text: `now ${amountText(table.scale, lateBy)} late` });
    if (lateBy === 0 && wasLate) onTime.push({ name, text: "now on time" });
  }
  return [late, onTime];
}

/** What writing the open table's plan changes. Take it before the write. */
export function summaryOf(open: Open, solved: Solved, table: Table): SolveSummary {
  const { moves, ownRows } = standingOf(open.snapshot, solved);
  const [late, onTime] = orderChanges(open, solved, table);
  const show = (time: number | null): string =>
    time === null ? "none" : momentText(table.scale, time);
  const textOf = ({ from, to, resources }: Move): string => {
    const [before, after] = [show(from), show(to)];
    // The date is said once where both times have it.
    const day = /^.+\s(?=\d\d:)/.exec(before)?.[0] ?? "";
    const times = `${before} → ${after.startsWith(day) ? after.slice(day.length) : after}`;
    return (
      [before !== after && times, resources && `${resources.from} → ${resources.to}`]
        .filter(Boolean)
        .join(", ") || times
    );
  };
  const sentences = [
    `Wrote the plan for ${counted(solved.rows.length, "row")}.`,
    ownRows > 0 &&
      (moves.length === 0 ? "No start moved." : `${counted(moves.length, "start")} moved.`),
    late.length > 0 && `${counted(late.length, "order")} became late.`,
    onTime.length > 0 && `${counted(onTime.length, "order")} came back on time.`,
  ];
  const moved = moves.map((move) => ({ name: operationName(table, move.row), text: textOf(move) }));
  return { text: sentences.filter(Boolean).join(" "), changes: [...late, ...onTime, ...moved] };
}
