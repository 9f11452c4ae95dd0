import {
  blankProblem,
  LINK_TYPES,
  linksInto,
  pinnedStart,
  type Limit,
  type LimitField,
  type Link,
  type Links,
  type Problem,
} from "../../../model";
import type { Rules } from "../../engine";

/** The limits that can be left out of a part. A pinned start belongs to its row. */
const LOOSE_FIELDS = [
  "earliestStart",
  "latestStart",
  "finishBy",
  "nextEarliest",
  "nextLatest",
] as const;

/** Every rule among some rows. */
export function rulesAmong(problem: Problem, rows: readonly number[]): Rules {
  const { precedences, modes, planStart, now } = problem;
  const isIn = new Set(rows);
  const links = rows
    .flatMap((row) => linksInto(precedences, row))
    .filter(({ feeder }) => isIn.has(feeder));
  const limits = rows.flatMap((row): Limit[] => {
    const isFree = Number.isNaN(pinnedStart(problem, row));
    const feeders = linksInto(problem.links, row).map(({ feeder }) => isIn.has(feeder));
    const binds = {
      earliestStart: isFree && problem.earliestStart[row] > Math.max(planStart, now),
      latestStart: isFree,
      finishBy: true,
      nextEarliest: feeders.length > 0 && feeders.every(Boolean),
      nextLatest: feeders.some(Boolean),
    };
    const fields = LOOSE_FIELDS.filter(
      (field) => binds[field] && Number.isFinite(problem[field][row]),
    );
    return fields.map((field) => ({ field, row }));
  });
  const demands = rows.flatMap((row) => modes[row] ?? []).flatMap((mode) => mode.demands);
  return {
    rows,
    limits,
    links: links.filter(({ lag }) => lag > -Infinity).map(({ index }) => index),
    maxWaits: links.filter(({ maxLag }) => maxLag < Infinity).map(({ index }) => index),
    resources: [...new Set(demands.map(({ resource }) => resource))],
  };
}

/** A problem of some rows alone, under some of their rules. Working hours and pinned starts stay. */
export function partOf(problem: Problem, rules: Rules): Problem {
  const { rows } = rules;
  const placeOf = new Map(rows.map((row, at) => [row, at]));
  const [keptLinks, keptWaits, keptResources] = [rules.links, rules.maxWaits, rules.resources].map(
    (kept) => new Set(kept),
  );
  const among = (links: Links): Links & { all: Link[] } => {
    const lists = rows.map((row) =>
      linksInto(links, row).filter(({ feeder }) => placeOf.has(feeder)),
    );
    const all = lists.flat();
    let count = 0;
    return {
      all,
      first: Int32Array.from([0, ...lists.map((list) => (count += list.length))]),
      feeder: Int32Array.from(all, ({ feeder }) => placeOf.get(feeder) as number),
      lag: Float64Array.from(all, ({ lag }) => lag),
    };
  };
  const column = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from(rows, (row) => values[row]);
  const { all, first, feeder } = among(problem.precedences);
  const { kind, offset, step, now, planStart, second } = problem;
  const part: Problem = {
    ...blankProblem(rows.length, among(problem.links)),
    ...{ kind, offset, step, now, planStart, second },
    duration: column(problem.duration),
    earliestStart: column(problem.earliestStart).map((time) => Math.min(time, planStart)),
    fixedStart: column(problem.fixedStart),
    actualStart: column(problem.actualStart),
    actualFinish: column(problem.actualFinish),
    precedences: {
      first,
      feeder,
      type: Uint8Array.from(all, ({ type }) => LINK_TYPES.indexOf(type)),
      lag: Float64Array.from(all, ({ index, lag }) => (keptLinks.has(index) ? lag : -Infinity)),
      maxLag: Float64Array.from(all, ({ index, maxLag }) =>
        keptWaits.has(index) ? maxLag : Infinity,
      ),
    },
    resources: problem.resources.map((resource, at) =>
      keptResources.has(at) ? resource : { capacity: 1e12, calendar: resource.calendar },
    ),
    modes: problem.modes.length > 0 ? rows.map((row) => problem.modes[row]) : [],
    family: Int32Array.from(column(problem.family)),
    canPause: Uint8Array.from(column(problem.canPause)),
  };
  for (const { field, row } of rules.limits) {
    part[field as LimitField][placeOf.get(row) as number] = problem[field as LimitField][row];
  }
  return part;
}
