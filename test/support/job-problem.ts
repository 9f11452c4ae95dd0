import { calendarOf, intersection } from "../../src/model/calendar";
import type { Curve } from "../../src/model/curve";
import { LINK_TYPES } from "../../src/model/links";
import type { Placement } from "../../src/model/plan";
import { blankProblem, type Problem } from "../../src/model/problem";
import type { Operation, Shop, Slot } from "./job-shop";

const CURVES: Record<string, Curve> = {
  quadratic: { term: { operator: "*", left: "x", right: "x" }, reach: 1e9 },
  capped: { term: { operator: "min", left: "x", right: 3 }, reach: 1e9 },
};

function linksOf(lists: { row: number; lag: number }[][]) {
  let count = 0;
  return {
    first: Int32Array.from([0, ...lists.map((list) => (count += list.length))]),
    feeder: Int32Array.from(lists.flat(), (link) => link.row),
    lag: Float64Array.from(lists.flat(), (link) => link.lag),
  };
}

/** A shop as the engines take it. `second` is the finest tick that the search may use. */
export function problemOf({ operations, machines, step, now }: Shop, second = 0): Problem {
  const column = (name: keyof Operation, blank: number) =>
    Float64Array.from(operations, (operation) => (operation[name] as number) ?? blank);
  const resources = machines.map(({ count, closed, changeovers }) => {
    const edges = [-Infinity, ...closed.flat(), Infinity];
    const open = Array.from(
      { length: closed.length + 1 },
      (_, at) => [edges[2 * at], edges[2 * at + 1]] as const,
    );
    return {
      capacity: count,
      calendar: closed.length > 0 ? calendarOf(open) : undefined,
      changeovers: changeovers && {
        familyCount: changeovers.length,
        times: Float64Array.from(changeovers.flat()),
      },
    };
  });
  const after = operations.flatMap(({ after, maxWait }) =>
    after.map((link) => ({ ...link, maxWait })),
  );
  const curves = operations.map(({ curve }) => CURVES[curve]);
  return {
    ...blankProblem(operations.length, linksOf(operations.map(({ waitsFor }) => waitsFor))),
    kind: "jobs",
    duration: Float64Array.from(operations, ({ options }) =>
      Math.min(...options.map(({ duration }) => duration)),
    ),
    earliestStart: column("earliest", -Infinity),
    latestStart: column("latest", Infinity),
    windowStart: column("windowStart", -Infinity),
    windowEnd: column("windowEnd", Infinity),
    nextEarliest: column("nextEarliest", -Infinity),
    nextLatest: column("nextLatest", Infinity),
    finishBy: column("finishBy", Infinity),
    fixedStart: column("fixedStart", NaN),
    actualStart: column("actualStart", NaN),
    actualFinish: column("actualFinish", NaN),
    earlyWeight: column("earlyWeight", 1),
    lateWeight: column("lateWeight", 1),
    earlyCurve: curves.some(Boolean) ? curves : [],
    lateCurve: curves.some(Boolean) ? curves : [],
    precedences: {
      ...linksOf(operations.map((operation) => operation.after)),
      type: Uint8Array.from(after, ({ type }) => LINK_TYPES.indexOf(type)),
      maxLag: Float64Array.from(after, ({ type, maxWait }) =>
        type === "FS" ? (maxWait ?? Infinity) : Infinity,
      ),
    },
    resources,
    modes: operations.map(({ options }) =>
      options.map(({ duration, uses }) => {
        const demands = Object.entries(uses).map(([resource, amount]) => ({
          resource: +resource,
          amount,
        }));
        const calendars = demands.map(({ resource }) => resources[resource].calendar);
        return { duration, demands, calendar: calendars.reduce(intersection, undefined) };
      }),
    ),
    family: Int32Array.from(column("family", -1)),
    canPause: Uint8Array.from(operations, ({ canPause }) => +canPause),
    step,
    now: now > 0 ? now : -Infinity,
    planStart: 0,
    second,
  };
}

export function slotsOf({ start, mode }: Placement): Slot[] {
  return Array.from(start, (time, row) => ({ start: time, option: mode[row] }));
}
