import { changeoverTime } from "../../../model";
import type { Instance } from "../instance";

/** The steps that the tables of all resources may take between them. */
const MOST_STEPS = 8_000_000;

/** The least changeover time that some families need on one resource, in whatever order they run. */
export interface Tours {
  /** The bit of a row's family; 0 for a family that is not counted. */
  bitOf(row: number): number;
  /** By set of families. */
  readonly least: Float64Array;
}

/** By set of places, the shortest path through all of them (Held and Karp, 1962). */
function shortestPaths(gaps: readonly (readonly number[])[]): Float64Array {
  const count = gaps.length;
  const least = new Float64Array(2 ** count);
  const endingAt = new Float64Array(count * least.length);
  const lowestOf = (set: number): number => 31 - Math.clz32(set & -set);
  for (let set = 1; set < least.length; set++) {
    least[set] = Infinity;
    for (let lasts = set; lasts > 0; lasts &= lasts - 1) {
      const last = lowestOf(lasts);
      const rest = set ^ (1 << last);
      let shortest = rest > 0 ? Infinity : 0;
      for (let befores = rest; befores > 0; befores &= befores - 1) {
        const before = lowestOf(befores);
        shortest = Math.min(shortest, endingAt[rest * count + before] + gaps[before][last]);
      }
      endingAt[set * count + last] = shortest;
      least[set] = Math.min(least[set], shortest);
    }
  }
  return least;
}

/**
 * `rows` are all that may run on the resource. A changeover can be cut short by way of another family,
 * unless that family's only row is among those counted: so if `countsAll`, it holds for all rows alone.
 */
export function toursOf(
  instance: Instance,
  resource: number,
  rows: readonly number[],
  countsAll = false,
): Tours {
  const { problem, resources, hasStarted } = instance;
  const sizes = new Map<number, number>();
  for (const row of rows) sizes.set(problem.family[row], (sizes.get(problem.family[row]) ?? 0) + 1);
  const families = [...sizes.keys()];
  const steps = MOST_STEPS / resources.filter(({ changeovers }) => changeovers).length;
  if (families.length ** 3 > steps) return { bitOf: () => 0, least: new Float64Array(1) };
  let count = families.length;
  while ((2 ** count * count ** 2) / 4 > steps) count--;

  const started = new Set(rows.filter((row) => hasStarted[row]).map((row) => problem.family[row]));
  const gaps = families.map((from) =>
    families.map((to) =>
      started.has(from) && started.has(to) ? 0 : changeoverTime(resources[resource], from, to),
    ),
  );
  families.forEach((family, via) => {
    if (countsAll && via < count && sizes.get(family) === 1 && !started.has(family)) return;
    for (const from of gaps)
      from.forEach((gap, to) => (from[to] = Math.min(gap, from[via] + gaps[via][to])));
  });
  const bits = new Map(families.slice(0, count).map((family, at) => [family, 1 << at]));
  return {
    bitOf: (row) => bits.get(problem.family[row]) ?? 0,
    least: shortestPaths(gaps.slice(0, count)),
  };
}

/** For each beginning of a list of rows, the least changeover time among those rows. */
export type ChangeoverBound = (rows: readonly number[]) => number[];

/** Where there are too many families for a tour, each but one must still be changed to from some other. */
export function changeoverBoundOf(
  instance: Instance,
  resource: number,
  users: readonly number[],
): ChangeoverBound {
  const { family } = instance.problem;
  const [some, all] = [false, true].map((countsAll) =>
    toursOf(instance, resource, users, countsAll),
  );
  const families = [...new Set(users.map((row) => family[row]))];
  const entryOf = new Map<number, number>();
  for (const to of families) {
    const times = families.map((from) =>
      from === to ? Infinity : changeoverTime(instance.resources[resource], from, to),
    );
    entryOf.set(to, families.length > 1 ? Math.min(...times) : 0);
  }
  for (const row of users) if (instance.hasStarted[row]) entryOf.set(family[row], 0);
  return (rows) => {
    const seen = new Set<number>();
    let [set, entries, longest] = [0, 0, 0];
    return rows.map((row, at) => {
      const entry = seen.has(family[row]) ? 0 : (entryOf.get(family[row]) as number);
      seen.add(family[row]);
      set |= some.bitOf(row);
      longest = Math.max(longest, entry);
      return Math.max(
        (entries += entry) - longest,
        (at === users.length - 1 ? all : some).least[set],
      );
    });
  };
}
