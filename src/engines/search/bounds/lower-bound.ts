import type { Evidence, Rules } from "../../engine";
import type { Instance } from "../instance";
import { instanceOf } from "../instance-compile";
import { levelAbove } from "../instance-windows";
import { Chains } from "./chains";
import { Tracer } from "./evidence";
import { overloadOf } from "./jackson";
import { poolsOf, type Pool } from "./pools";

/** No plan, on ticks or between them, has a worst penalty below `level`: Infinity if there is no plan. */
export interface Bound {
  readonly level: number;
  readonly evidence: Evidence;
}

const MOST_HALVINGS = 60;

/** Tests penalty levels. Each must be above all that it has refuted before. */
class Refuter {
  private readonly chains: Chains;
  private readonly movesHeads: boolean;
  /** A pool that holds its work at one level does so at every higher one. */
  private suspects: Pool[];

  constructor(private readonly instance: Instance) {
    this.chains = new Chains(instance);
    this.suspects = poolsOf(instance);
    this.movesHeads = instance.operations.some(
      (row) => instance.windowStart[row] > instance.release[row],
    );
    if (!this.movesHeads) this.chains.findFirst(0, 0);
  }

  /** If a level cannot be kept, a way to say why, which holds until the next call. */
  refute(level: number): (() => Rules) | undefined {
    const { instance, chains } = this;
    // A start between two ticks is rounded down, which may be a tick too early for its window.
    if (this.movesHeads) chains.findFirst(level, instance.problem.step > 0 ? 0 : 1);
    chains.findLast(level);
    const explain = (starts: number[], finishes: number[], pool?: Pool, rows?: number[]): Rules => {
      const tracer = new Tracer(instance, chains, level);
      for (const end of starts) tracer.trace(chains.first, end);
      for (const end of finishes) tracer.trace(chains.last, end);
      return tracer.rules(pool?.resources, rows);
    };
    const crossed = chains.crossedEnd();
    if (crossed >= 0) return () => explain([crossed], [crossed]);
    for (const [at, pool] of this.suspects.entries()) {
      const rows = overloadOf(instance, pool, chains);
      if (!rows) continue;
      this.suspects = this.suspects.slice(at);
      return () =>
        explain(
          rows.map((row) => 2 * row),
          rows.map((row) => 2 * row + 1),
          pool,
          rows,
        );
    }
    return undefined;
  }
}

/**
 * The least level that no chain of links, machine, crew or group of machines rules out, found by
 * halving (a destructive bound: Klein and Scholl, 1999).
 */
export function lowerBound(given: Instance): Bound {
  const instance = given.clock.fits ? given : instanceOf(given.problem, "relaxed", given.clock);
  const refuter = new Refuter(instance);
  if (!refuter.refute(0)) return { level: 0, evidence: { kind: "search" } };

  let [refuted, low, high] = [0, levelAbove(instance, 0), Infinity];
  for (
    let halvings = 0;
    low < Infinity && halvings < MOST_HALVINGS;
    halvings += +(high < Infinity)
  ) {
    const isLast = high < Infinity && levelAbove(instance, low) > high;
    const level = isLast ? low : high < Infinity ? (low + high) / 2 : 8 * low;
    if (refuter.refute(level)) [refuted, low] = [level, levelAbove(instance, level)];
    else if (isLast) break;
    else high = level;
  }
  // A penalty can overflow, and a plan still exist.
  if (low === Infinity && !refuter.refute(Infinity)) low = refuted;
  const rules = refuter.refute(refuted)?.();
  return { level: low, evidence: rules ? { kind: "clash", ...rules } : { kind: "search" } };
}
