import { listed, type Note } from "../../cells";
import type { Clash, Relaxation } from "../../engines";
import { rowOfLink, tidy } from "../../model";
import { SECONDS, spanToCell } from "../../read";
import type { Narrator } from "../narrator";
import { numberText } from "../words";
import { cellsOf, rulesText, sentence } from "./rules";

/** A cell of links without one of them; undefined where that link is not written in a list. */
export type LinkRemover = (link: number) => string | undefined;

function adviceOf(
  say: Narrator,
  change: Relaxation,
  without: LinkRemover,
): Pick<Note, "fix" | "option"> & { text: string } {
  const { precedences } = say.written;
  const { scale } = say.table;
  switch (change.kind) {
    case "every": {
      const value = say.span(change.to, true);
      const option = { name: "every", value, label: `Repeat every ${value}` };
      return { text: `The least that works is every=${value}.`, option };
    }
    case "limit": {
      const cell = say.cell(change.limit);
      const dueAt = change.limit.field === "finishBy" ? say.table.dueAt?.finishBy : undefined;
      if (cell && dueAt !== undefined) {
        // One time of day in a column of dates would change how all its cells are read.
        const day = Math.ceil((change.to - dueAt) / SECONDS.d) * SECONDS.d;
        return {
          text: `Change ${cell} to ${say.time(day).split(" ")[0]}.`,
          fix: { cell, value: say.typed(day) },
        };
      }
      const text = `Change ${cell ?? "now"} to ${say.time(change.to)}.`;
      return cell ? { text, fix: { cell, value: say.typed(change.to) } } : { text };
    }
    case "maxWait": {
      const cell = say.cellOf("maxWait", change.row) as string;
      const length = tidy(say.model, change.to);
      // With its unit, a length reads the same under any header.
      const value = scale.unit ? say.span(length, true) : spanToCell(scale, length);
      return {
        text: `Change ${cell} to ${typeof value === "string" ? value : numberText(value)}.`,
        fix: { cell, value },
      };
    }
    case "dropLink": {
      const [cell, value] = [say.linkCell(change.link), without(change.link)];
      const [from, to] = [precedences.feeder[change.link], rowOfLink(precedences, change.link)];
      const text = `Remove the link by which ${say.name(to)} waits for ${say.name(from)}${say.aside(cell)}.`;
      return cell && value !== undefined ? { text, fix: { cell, value } } : { text };
    }
  }
}

function causeOf(say: Narrator, clash: Clash): string {
  const { cause, rows, resources, maxWaits, limits, changes } = clash;
  const { duration, canPause, every, fixedStart } = say.written;
  const names = say.names(rows);
  const last = rows[rows.length - 1];
  if (changes[0]?.kind === "every" && cause === "loop") {
    const loop =
      rows.length > 1
        ? `the loop of ${names} takes longer`
        : `${names} cannot start again that soon`;
    return `The plan cannot repeat every ${say.span(every)}: ${loop}.`;
  }
  if (cause === "loop" && maxWaits.length === 0) {
    return rows.length > 1
      ? `${names} wait for one another in a loop, so none of them can start.`
      : `${names} waits for itself, so it can never start.`;
  }
  if (cause === "capacity") {
    const counts = resources.map(
      (one) =>
        `${say.resource(one)} than the ${say.written.resources[one].capacity} there ${say.written.resources[one].capacity === 1 ? "is" : "are"}`,
    );
    return `${names} needs more of ${listed(counts, "or")}. Lower the amount, or raise the Count.`;
  }
  if (
    cause === "hours" &&
    limits.some(({ field, row }) => field === "fixedStart" && row === last)
  ) {
    const trouble = canPause[last]
      ? "outside its working hours"
      : "when its working hours do not let it run without a pause";
    return `${say.name(last)} is fixed at ${say.time(fixedStart[last])}${say.aside(say.cell({ field: "fixedStart", row: last }))}, ${trouble}.`;
  }
  if (cause === "hours") {
    const work = `${say.name(last)} takes ${say.span(duration[last])}`;
    return canPause[last]
      ? `${work}, and the working hours run out before it is done. Add shifts in which all its resources are open.`
      : `${work} and cannot pause, so it fits no shift that is left. Lengthen a shift, or let it pause${say.aside(say.cellOf("canPause", last))}.`;
  }
  return sentence(`these cannot all hold: ${rulesText(say, clash)}`);
}

/** A conflict for each change that a clash needs, since a conflict has one fix. */
export function describeClash(say: Narrator, clash: Clash, without: LinkRemover): Note[] {
  const last = clash.rows[clash.rows.length - 1];
  const own =
    clash.cause === "hours" || clash.cause === "capacity"
      ? (["duration", "canPause", "runsOn"] as const)
      : [];
  const cells = [
    ...new Set([...cellsOf(say, clash), ...own.flatMap((field) => say.cellOf(field, last) ?? [])]),
  ];
  if (cells.length === 0)
    cells.push(...clash.rows.slice(0, 20).flatMap((row) => say.cellOf("duration", row) ?? []));
  const cause = causeOf(say, clash);
  if (clash.changes.length === 0) return [{ message: cause, cells }];
  return clash.changes.map((change, at) => {
    const { text, ...remedy } = adviceOf(say, change, without);
    const problem =
      at === 0
        ? { message: `${cause} ${text}`, cells }
        : {
            message: `The conflict of ${say.names(clash.rows)} needs a further change. ${text}`,
            cells: remedy.fix ? [remedy.fix.cell] : [],
          };
    return { ...problem, ...remedy };
  });
}
