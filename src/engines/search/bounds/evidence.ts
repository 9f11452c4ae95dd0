import { pinOf, rowOfLink, valueOf, waitersOf, type Limit } from "../../../model";
import type { Rules } from "../../engine";
import type { Instance } from "../instance";
import { deadlineAt, releaseAt } from "../instance-windows";
import { BY_LIMIT, BY_OTHER_END, type Chains, type Ends } from "./chains";

/** Collects the links and limits behind heads and tails. */
export class Tracer {
  private readonly limits = new Map<string, Limit>();
  private readonly links = new Set<number>();
  private readonly rows = new Set<number>();
  private readonly traced = new Map<Ends, Set<number>>();
  private readonly waiters;

  constructor(
    private readonly instance: Instance,
    private readonly chains: Chains,
    private readonly level: number,
  ) {
    this.waiters = waitersOf(instance.problem);
    for (const ends of [chains.first, chains.last]) this.traced.set(ends, new Set());
  }

  private lowerLimit(row: number): Limit {
    const { instance } = this;
    const { now, earliestStart } = instance.problem;
    if (releaseAt(instance, row, this.level) > instance.release[row])
      return { field: "windowStart", row };
    return (
      pinOf(instance.problem, row) ?? {
        field: now > earliestStart[row] ? "now" : "earliestStart",
        row,
      }
    );
  }

  private upperLimit(end: number): Limit {
    const { instance, waiters } = this;
    const { problem } = instance;
    const row = end >> 1;
    if (end === 2 * row) return pinOf(problem, row) ?? { field: "latestStart", row };
    const hard = Math.min(instance.finishBy[row], instance.horizon);
    if (deadlineAt(instance, row, this.level) < hard) return { field: "windowEnd", row };
    let [limit, time]: [Limit, number] = [{ field: "finishBy", row }, problem.finishBy[row]];
    for (let at = waiters.first[row]; at < waiters.first[row + 1]; at++) {
      const last = problem.nextLatest[waiters.row[at]] - problem.links.lag[waiters.link[at]];
      if (last < time) [limit, time] = [{ field: "nextLatest", row: waiters.row[at] }, last];
    }
    return limit;
  }

  /** Follows what set an end's first or last time back to a limit. */
  trace(ends: Ends, end: number): void {
    const { instance, chains } = this;
    const isHead = ends === chains.first;
    const traced = this.traced.get(ends) as Set<number>;
    const [links, rows]: number[][] = [[], []];
    while (!traced.has(end)) {
      traced.add(end);
      rows.push(end >> 1);
      const by = ends.setBy[end];
      if (by === BY_OTHER_END) end ^= 1;
      else if (by !== BY_LIMIT) {
        links.push(by);
        end = chains.endsOf(by, rowOfLink(instance.precedences, by))[isHead ? 0 : 1];
      } else {
        const limit = isHead ? this.lowerLimit(end >> 1) : this.upperLimit(end);
        const isWritten = Number.isFinite(valueOf(instance.problem, limit));
        if (isWritten) this.limits.set(`${limit.field} ${limit.row}`, limit);
      }
    }
    for (const link of isHead ? links.reverse() : links) this.links.add(link);
    for (const row of isHead ? rows.reverse() : rows) this.rows.add(row);
  }

  /** With an overload, the rows are those that the resources cannot hold. */
  rules(resources: readonly number[] = [], rows: readonly number[] = [...this.rows]): Rules {
    return {
      limits: [...this.limits.values()],
      links: [...this.links],
      maxWaits: [],
      resources,
      rows,
    };
  }
}
