import { isMachine, penaltyAt, penaltyBound } from "../../model";
import { Cover } from "./cover";
import { bestStart, lastStartWithin, type StartRanges } from "./start-ranges";

/** The last start that costs no more than this one. Later starts satisfy more rows. */
function lastStartAsCheap(model: StartRanges, machine: number, start: number): number {
  return Math.max(start, lastStartWithin(model, machine, penaltyAt(model, machine, start)));
}

/**
 * The machines that pay more than their own limits demand, dearest first. Among those that tie the
 * last in the table comes first, which leaves the work to the first, as the paper's tie rule does.
 */
function dearestFirst(model: StartRanges, starts: Float64Array): number[] {
  const penalty = starts.map((start, machine) => penaltyAt(model, machine, start));
  const order: number[] = [];
  for (let machine = 0; machine < starts.length; machine++) {
    if (penalty[machine] > penaltyAt(model, machine, bestStart(model, machine)))
      order.push(machine);
  }
  order.sort((one, other) => penalty[other] - penalty[one]);

  const rank = new Int32Array(starts.length);
  let floor = Infinity;
  let tier = 0;
  for (const machine of order) {
    if (penaltyBound(model, machine, starts[machine], 1) < floor) {
      floor = penaltyBound(model, machine, starts[machine], -1);
      tier++;
    }
    rank[machine] = tier;
  }
  return order.sort((one, other) => rank[one] - rank[other] || other - one);
}

/**
 * Improves a plan until no penalty can fall without another rising; none rises on the way.
 * O(links + n log n).
 */
export function makeEfficient(model: StartRanges, starts: Float64Array): Float64Array {
  const { problem } = model;
  const cover = new Cover(
    model,
    starts.map((start, row) =>
      isMachine(problem, row) ? lastStartAsCheap(model, row, start) : NaN,
    ),
  );
  const pulledBack = (machine: number): number => bestStart(model, machine, cover.floorOf(machine));

  for (const machine of dearestFirst(model, starts)) {
    const cheapest = lastStartAsCheap(model, machine, pulledBack(machine));
    cover.move(machine, Math.min(cover.start[machine], cheapest));
  }
  // The penalties are now settled. What is left is to start no later than there is a reason to.
  for (let machine = problem.rowCount - 1; machine >= 0; machine--) {
    if (isMachine(problem, machine)) cover.move(machine, pulledBack(machine));
  }
  return cover.start;
}
