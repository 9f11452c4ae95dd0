import { changeoverTime, pinOf, rowOfLink, type Limit, type Problem } from "../../../model";
import type { Clash, Rules } from "../../engine";
import { lowerBound } from "../bounds";
import { instanceOf } from "../instance-compile";
import type { Oracle } from "./oracle";
import { partOf, rulesAmong } from "./part";

/**
 * Leaves out halves, then quarters and so on, as long as the rest still clashes (a deletion filter:
 * Chinneck and Dravnieks, 1991).
 */
function filtered<Item>(
  items: readonly Item[],
  clashes: (rest: Item[]) => boolean,
  oracle: Oracle,
): readonly Item[] {
  for (let size = items.length; size > 0; size = size > 1 ? Math.ceil(size / 2) : 0) {
    for (let end = items.length; end > 0 && oracle.workLeft > 0; end -= size) {
      const rest = items.filter((_, at) => at < end - size || at >= end);
      if (clashes(rest)) items = rest;
    }
  }
  return items;
}

/** By resource, the rows that shorten a changeover by running in the middle of it. */
function shortcutsOf(problem: Problem): Map<number, number[]> {
  const { modes, family, resources, actualStart } = problem;
  const users = new Map<number, Map<number, number>>();
  modes.forEach((ways, row) => {
    for (const { duration, demands } of ways) {
      for (const { resource } of demands) {
        if (!resources[resource].changeovers) continue;
        const own = users.get(resource) ?? new Map<number, number>();
        users.set(resource, own.set(row, Math.min(duration, own.get(row) ?? Infinity)));
      }
    }
  });
  const shortcuts = new Map<number, number[]>();
  for (const [resource, own] of users) {
    const families = [...new Set([...own.keys()].map((row) => family[row]))];
    const time = (from: number, to: number): number =>
      changeoverTime(resources[resource], from, to);
    const saving = new Map<number, number>();
    for (const via of families) {
      const saved = (from: number): number =>
        Math.max(...families.map((to) => time(from, to) - time(from, via) - time(via, to)));
      saving.set(via, Math.max(...families.map(saved)));
    }
    const isShortcut = ([row, duration]: [number, number]): boolean =>
      !Number.isNaN(actualStart[row]) || duration < (saving.get(family[row]) as number);
    shortcuts.set(
      resource,
      [...own].filter(isShortcut).map(([row]) => row),
    );
  }
  return shortcuts;
}

/** The rows that a bound blames, if it finds no plan. */
function suspectsOf(problem: Problem): number[] | undefined {
  const { level, evidence } = lowerBound(instanceOf(problem));
  if (level < Infinity || evidence.kind !== "clash") return undefined;
  const { precedences } = problem;
  const linked = evidence.links.flatMap((link) => [
    precedences.feeder[link],
    rowOfLink(precedences, link),
  ]);
  return [...new Set([...evidence.rows, ...linked, ...evidence.limits.map(({ row }) => row)])];
}

function causeOf({ limits, links, maxWaits, resources, rows }: Rules): Clash["cause"] {
  const isPinned = limits.some(({ field }) => field === "fixedStart" || field === "actualStart");
  if (rows.length === 1 && resources.length > 0) return "capacity";
  if (rows.length === 1 && isPinned && limits.length === 1 && links.length === 0) return "hours";
  if (limits.some(({ field }) => field !== "earliestStart" && field !== "now")) return "limits";
  if (links.length + maxWaits.length < rows.length) return maxWaits.length > 0 ? "limits" : "hours";
  return resources.length > 0 ? "limits" : "loop";
}

/** Rules of a problem with no plan that still have none, and from which the budget could drop no more. */
export function irreducibleClash(problem: Problem, oracle: Oracle): Clash {
  const shortcuts = shortcutsOf(problem);
  const byRow = (one: number, other: number): number => one - other;
  const withShortcuts = (rules: Rules): Rules => {
    const extra =
      rules.rows.length > 1
        ? rules.resources.flatMap((resource) => shortcuts.get(resource) ?? [])
        : [];
    return { ...rules, rows: [...new Set([...rules.rows, ...extra])].sort(byRow) };
  };
  const clashes = (rules: Rules, within = problem): boolean =>
    rules.rows.length > 0 && oracle.ask(partOf(within, withShortcuts(rules))) === "impossible";
  const clashAmong = (rows: number[]): boolean => clashes(rulesAmong(problem, rows));

  const suspects = suspectsOf(problem)?.sort(byRow);
  const first = suspects && clashAmong(suspects) ? suspects : [...problem.duration.keys()];
  let rules = rulesAmong(problem, filtered(first, clashAmong, oracle));
  for (const kind of ["resources", "maxWaits", "links", "limits"] as const) {
    const kept = filtered<number | Limit>(
      rules[kind],
      (rest) => clashes({ ...rules, [kind]: rest }),
      oracle,
    );
    rules = { ...rules, [kind]: kept };
  }

  const pins = rules.rows.flatMap((row) => pinOf(problem, row) ?? []);
  const waiting = rules.rows.find(
    (row) => !pinOf(problem, row) && problem.now > problem.earliestStart[row],
  );
  const needsNow =
    waiting !== undefined &&
    problem.now > problem.planStart &&
    !clashes(rules, { ...problem, now: -Infinity });
  const limits: Limit[] = [
    ...rules.limits,
    ...pins,
    ...(needsNow ? [{ field: "now", row: waiting } as const] : []),
  ];
  const all = { ...withShortcuts(rules), limits };
  return { ...all, cause: causeOf(all), changes: [] };
}
