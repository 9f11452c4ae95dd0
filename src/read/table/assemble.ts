import type { Problem } from "../../model";
import type { Options } from "../options";
import { isWeighted, readPenalties } from "../penalty/penalties";
import type { PenaltyReader } from "../penalty/penalty-reader";
import { wrapped } from "../time/converter";
import { wrapMidnight } from "../time/midnight";
import { clockEndOf } from "../time/reach";
import { SECONDS, timeToCell, type TimeScale } from "../time/time-scale";
import type { TableTimes } from "../time/times";
import type { TableCells } from "./locate";
import type { Table } from "./table";

/** A problem and how its times are counted. */
export interface Timed {
  readonly problem: Problem;
  readonly scale: TimeScale;
}

/** Gives a problem whose links are read the options that are times, and settles where its day starts. */
export function settleTimes(
  sheet: TableCells,
  options: Options,
  { spans, step, now, every }: TableTimes,
  linked: Problem,
): Timed {
  let { scale } = spans.converter;
  const penaltyUnit = scale.kind === "number" ? 1 : SECONDS[scale.unit];
  const offset = scale.kind === "number" ? 0 : scale.origin * SECONDS.d;
  const second = scale.kind !== "number" ? 1 : scale.unit ? 1 / SECONDS[scale.unit] : 0;
  let problem: Problem = { ...linked, penaltyUnit, offset, second, step, now, every };
  if (scale.kind === "clock") {
    scale = { ...scale, ...wrapMidnight(problem, options.dayStarts, sheet) };
    problem = { ...problem, now: wrapped(now, scale.dayStarts ?? 0) };
  } else if (options.dayStarts !== undefined) {
    sheet.findings.note(
      "The option dayStarts has no effect, as times are not read as clock times.",
    );
  }
  return { problem, scale };
}

/** Reads the penalties of a problem that is otherwise whole, and says what was understood. */
export function assemble(
  sheet: TableCells,
  options: Options,
  { spans, dueAt }: TableTimes,
  timed: Timed,
  parts: Pick<Table, "names" | "ids" | "linksLayout" | "jobs">,
  Curves: typeof PenaltyReader | undefined,
): { table: Table; problem: Problem } {
  const { notation, formulaCaveat } = spans;
  const problem = {
    ...timed.problem,
    ...readPenalties(sheet, timed.problem, notation, Curves && new Curves(timed.problem)),
  };
  const { kind, links, now } = problem;
  const scale =
    timed.scale.unit && isWeighted(problem) ? { ...timed.scale, isWeighted: true } : timed.scale;
  for (const note of notation.notes.values()) sheet.findings.note(note);
  const { goal = kind === "jobs" ? "total" : "minmax", format, timeLimit, effort } = options;
  const table: Table = {
    ...parts,
    kind,
    layout: sheet.layout,
    links,
    scale,
    settings: { goal, format, timeLimit, effort },
    now: now > -Infinity ? timeToCell(scale, now) : undefined,
    dueAt,
    dateOrder: notation.knownOrder,
    clockEnd: scale.kind === "clock" ? clockEndOf(problem) : undefined,
    formulaCaveat,
  };
  return { table, problem };
}
