import { listed } from "../../cells";
import type { Rules } from "../../engines";
import { rowOfLink, type Limit } from "../../model";
import type { Narrator } from "../narrator";

/** A finding lists this many cells of a long chain. */
const MOST_CELLS = 200;

const LOWER: readonly Limit["field"][] = ["earliestStart", "now", "windowStart", "actualStart"];

/** A limit as a clause: `Cut must start by 10:00 (D2)`. */
export function limitText(say: Narrator, limit: Limit): string {
  const { written } = say;
  const name = say.name(limit.row);
  if (limit.field === "earliestStart" && written.earliestStart[limit.row] === -Infinity) {
    return written.kind === "jobs" ? `the plan starts at ${say.time(written.planStart)}` : "";
  }
  if (limit.field === "now") return `it is already ${say.time(written.now)}`;
  if (limit.field === "windowEnd" && say.table.jobs?.isDueAtStart) return "";
  const verb = {
    earliestStart: "cannot start before",
    latestStart: "must start by",
    windowStart: "should not start before",
    windowEnd: "is due at",
    nextEarliest: "must not be ready before",
    nextLatest: "must be ready by",
    finishBy: "must finish by",
    fixedStart: "is fixed at",
    actualStart: "started at",
    actualFinish: "finished at",
  }[limit.field];
  return `${name} ${verb} ${say.cite(limit)}`;
}

/** What some rules say together, as clauses: what comes first, the work, and what it must meet. */
export function rulesText(
  say: Narrator,
  { limits, links, maxWaits, repeating = [], resources, rows }: Rules,
): string {
  const { precedences, modes, every } = say.written;
  const textsOf = (isLower: boolean): string[] => {
    const some = limits.filter(({ field }) => LOWER.includes(field) === isLower);
    const texts = [...new Set(some.slice(0, 50).map((limit) => limitText(say, limit)))].filter(
      Boolean,
    );
    return texts.length > 4 ? [...texts.slice(0, 3), "others have such limits"] : texts;
  };
  const chain = [
    ...new Set(links.flatMap((link) => [precedences.feeder[link], rowOfLink(precedences, link)])),
  ];
  const uses =
    (resource: number) =>
    (row: number): boolean =>
      modes[row].some(({ demands }) => demands.some((demand) => demand.resource === resource));
  const inHours = chain.some((row) => modes[row]?.some(({ calendar }) => calendar))
    ? " in working hours"
    : "";
  const shared =
    resources.length > 2
      ? [`${say.names(rows)} share ${listed(resources.map((one) => say.resource(one)))}`]
      : resources.map(
          (resource) =>
            `${say.resource(resource)} has to run ${say.names(rows.filter(uses(resource)))}`,
        );
  const work = [
    ...shared,
    chain.length > 0 &&
      (resources.length > 0
        ? "their steps keep their order"
        : `${say.names(chain)} follow one another${inHours}`),
    ...maxWaits.slice(0, 3).map((link) => {
      const row = rowOfLink(precedences, link);
      return `${say.name(row)} must start within ${say.span(precedences.maxLag[link])} of ${say.name(precedences.feeder[link])} finishing${say.aside(say.cellOf("maxWait", row))}`;
    }),
    repeating.length > 0 &&
      `${say.names(repeating)} must be ready to start again after ${say.span(every)}`,
  ].filter((clause) => clause !== false);
  if (work.length === 0 && rows.length === 1) {
    const hours = modes[rows[0]]?.some(({ calendar }) => calendar) ? " of working time" : "";
    work.push(`${say.name(rows[0])} takes ${say.span(say.written.duration[rows[0]])}${hours}`);
  }
  const clauses = [...textsOf(true), ...work, ...textsOf(false)];
  return clauses.length > 1
    ? `${clauses.slice(0, -1).join("; ")}; and ${clauses.at(-1)}`
    : clauses.join("");
}

export function cellsOf(
  say: Narrator,
  { limits, links, maxWaits, repeating = [], resources, rows }: Rules,
): string[] {
  const { precedences, earliestStart } = say.written;
  const isWritten = ({ field, row }: Limit): boolean =>
    field !== "earliestStart" || earliestStart[row] > -Infinity;
  const cells = [
    ...say.cells(limits.slice(0, MOST_CELLS).filter(isWritten)),
    ...repeating.slice(0, MOST_CELLS).map((row) => say.cellOf("waitsFor", row)),
    ...links.slice(0, MOST_CELLS).map((link) => say.linkCell(link)),
    ...maxWaits
      .slice(0, MOST_CELLS)
      .map((link) => say.cellOf("maxWait", rowOfLink(precedences, link))),
    ...(resources.length > 0 ? rows.slice(0, MOST_CELLS) : []).map((row) =>
      say.cellOf("runsOn", row),
    ),
  ];
  return [...new Set(cells.filter((cell) => cell !== undefined))];
}

export function sentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
}
