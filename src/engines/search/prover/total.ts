import type { Instance } from "../instance";
import { deadlineAt, earlyCostAt, lateCostAt, releaseAt } from "../instance-windows";
import type { Operation } from "./operations";
import type { Propagator, Trail } from "./trail";

/** Keeps the sum of the penalties within a limit: no row may pay more than the others leave. */
export class Total implements Propagator {
  readonly watched: number[];
  limit = Infinity;
  /** The rows that can pay anything, and the least that each pays at present. */
  private readonly rows: number[];
  private readonly early: Float64Array;
  private readonly late: Float64Array;

  constructor(
    private readonly instance: Instance,
    private readonly operations: readonly Operation[],
  ) {
    const { windowStart, windowEnd, release } = instance;
    this.rows = [...instance.operations].filter(
      (row) => windowStart[row] > release[row] || windowEnd[row] < Infinity,
    );
    this.watched = this.rows.flatMap((row) => [
      operations[row].start.variable ^ 1,
      operations[row].finish.variable,
    ]);
    this.early = new Float64Array(instance.rowCount);
    this.late = new Float64Array(instance.rowCount);
  }

  propagate(trail: Trail): boolean {
    const { instance, operations, rows, early, late } = this;
    let sum = 0;
    for (const row of rows) {
      const { start, finish } = operations[row];
      early[row] = earlyCostAt(instance, row, trail.high(start.variable));
      late[row] = lateCostAt(instance, row, finish.offset + trail.low[finish.variable]);
      sum += Math.max(early[row], late[row]);
    }
    trail.work += 25 * rows.length;
    if (sum > this.limit) return trail.fail(this.explain(trail, -1, sum - this.limit));
    for (const row of rows) {
      const { start, finish } = operations[row];
      const allowed = this.limit - sum + Math.max(early[row], late[row]);
      const release = releaseAt(instance, row, allowed);
      if (release > trail.low[start.variable]) {
        const excess = earlyCostAt(instance, row, release - 1) - allowed;
        if (!trail.conclude(start.variable, release, this.explain(trail, row, excess)))
          return false;
      }
      const deadline = deadlineAt(instance, row, allowed);
      if (deadline < finish.offset + trail.high(finish.variable)) {
        const excess = lateCostAt(instance, row, deadline + 1) - allowed;
        const reason = this.explain(trail, row, excess);
        if (!trail.conclude(finish.variable ^ 1, finish.offset - deadline, reason)) return false;
      }
    }
    return true;
  }

  /** Begins a reason with what the other rows pay, less what the excess can spare. */
  private explain(trail: Trail, except: number, excess: number): number {
    const { instance, operations, early, late } = this;
    const reason = trail.beginReason();
    let spare = excess - 1e-9 * Math.abs(this.limit);
    for (const row of this.rows) {
      const cost = Math.max(early[row], late[row]);
      if (row === except || cost === 0) continue;
      if (cost < spare) {
        spare -= cost;
        continue;
      }
      // The weakest bound at which the row still pays more than this.
      const least = Math.min(cost * (1 - 1e-10), cost - spare);
      const { start, finish } = operations[row];
      if (early[row] > late[row]) {
        const last = Math.max(releaseAt(instance, row, least) - 1, trail.high(start.variable));
        spare -= cost - earlyCostAt(instance, row, last);
        trail.because(start.variable ^ 1, -last);
      } else {
        const first = Math.min(
          deadlineAt(instance, row, least) + 1,
          finish.offset + trail.low[finish.variable],
        );
        spare -= cost - lateCostAt(instance, row, first);
        trail.because(finish.variable, first - finish.offset);
      }
    }
    trail.work += 15 * this.rows.length;
    return reason;
  }
}
