import type { Instance, Way } from "../instance";
import { memo } from "../memo";

/** Beyond these, a move would have too many units to choose from or to hold. */
const MOST_UNITS = 32;
const MOST_SEATS = 8;

/** So many of the `count` units from `first` on. */
export interface Need {
  readonly first: number;
  readonly count: number;
  readonly amount: number;
}

/** Resources as single units, each of which does one thing at a time. */
export interface Units {
  readonly resourceOf: readonly number[];
  /** By row and way. A resource of which there is always enough is left out. */
  readonly needs: readonly (readonly (readonly Need[])[])[];
  /** The most units that a row holds at once. */
  readonly seats: number;
}

/** Undefined where amounts are large or not whole. */
export function unitsOf({ ways, resources }: Instance): Units | undefined {
  const demanded = new Float64Array(resources.length);
  for (const way of ways.flat()) {
    for (const { resource, amount } of way.demands) demanded[resource] += amount;
  }
  const resourceOf: number[] = [];
  const spans = resources.map(({ capacity }, resource) => {
    const count =
      demanded[resource] > capacity ? Math.min(MOST_UNITS + 1, Math.floor(capacity)) : 0;
    return { first: resourceOf.push(...Array<number>(count).fill(resource)) - count, count };
  });
  let seats = 1;
  const needsOf = memo((own: readonly Way[]) =>
    own.map(({ demands }) => {
      const needs = demands
        .filter(({ resource }) => demanded[resource] > resources[resource].capacity)
        .map(({ resource, amount }) => ({ ...spans[resource], amount }));
      const isWhole = needs.every(
        ({ count, amount }) => Number.isInteger(amount) && amount <= count && count <= MOST_UNITS,
      );
      seats = Math.max(
        seats,
        isWhole ? needs.reduce((sum, { amount }) => sum + amount, 0) : Infinity,
      );
      return needs;
    }),
  );
  const needs = ways.map(needsOf);
  return seats <= MOST_SEATS ? { resourceOf, needs, seats } : undefined;
}
