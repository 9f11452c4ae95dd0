import { feedersFirst } from "./link-order";
import { isMachine, leadTime, type Problem } from "./problem";

/** The largest cycle mean of the links, and a loop that has it. Each machine feeds the next. */
export interface Period {
  readonly length: number;
  readonly loop: number[];
}

const STOP = -1;
/** A gain smaller than this share of a value is rounding. */
const LEAST_GAIN = 1e-13;

/**
 * Howard's policy iteration. Each machine follows one link back to a feeder, or stops; its value is
 * how far the path that it follows exceeds the best mean so far. Being free to stop is what lets one
 * mean serve a graph that is not connected. A loop in the policy always beats that mean.
 */
class PolicyIteration {
  private readonly policy: Int32Array;
  private readonly value: Float64Array;
  private readonly lead: Float64Array;

  constructor(
    private readonly problem: Problem,
    public best: Period,
  ) {
    this.policy = new Int32Array(problem.rowCount).fill(STOP);
    this.value = new Float64Array(problem.rowCount);
    this.lead = problem.links.lag.map((_, link) => leadTime(problem, link));
  }

  /** Gives each machine in turn its best link. False when none changes, and the mean is proven. */
  improve(order: Int32Array): boolean {
    const { policy, value, lead } = this;
    const { first, feeder } = this.problem.links;
    const mean = this.best.length;
    let changed = false;
    for (const machine of order) {
      for (let link = first[machine]; link < first[machine + 1]; link++) {
        const offer = lead[link] - mean + value[feeder[link]];
        if (offer - value[machine] <= LEAST_GAIN * (mean + offer)) continue;
        value[machine] = offer;
        policy[machine] = link;
        changed = true;
      }
    }
    return changed;
  }

  /** Takes the best mean of the policy's loops, and cuts each loop open. */
  closeLoops(): "none" | "better" | "rounding" {
    const { policy } = this;
    const { feeder } = this.problem.links;
    const walk = new Int32Array(policy.length).fill(-1);
    const before = this.best;
    let found = false;
    for (let root = 0; root < policy.length; root++) {
      let machine = root;
      while (walk[machine] < 0 && policy[machine] !== STOP) {
        walk[machine] = root;
        machine = feeder[policy[machine]];
      }
      if (walk[machine] !== root) continue;
      const loop = this.loopThrough(machine);
      if (loop.length > this.best.length) this.best = loop;
      policy[machine] = STOP;
      found = true;
    }
    if (!found) return "none";
    return this.best === before ? "rounding" : "better";
  }

  private loopThrough(start: number): Period {
    const loop: number[] = [];
    let sum = 0;
    let machine = start;
    do {
      sum += this.lead[this.policy[machine]];
      machine = this.problem.links.feeder[this.policy[machine]];
      loop.push(machine);
    } while (machine !== start);
    return { length: sum / loop.length, loop: loop.reverse() };
  }

  /** Works out the values of a policy with no loops. A path that gains nothing stops. */
  evaluate(): void {
    const { policy, value, lead } = this;
    const { feeder } = this.problem.links;
    const path: number[] = [];
    value.fill(NaN);
    for (let root = 0; root < policy.length; root++) {
      let machine = root;
      while (Number.isNaN(value[machine]) && policy[machine] !== STOP) {
        path.push(machine);
        machine = feeder[policy[machine]];
      }
      let gain = (value[machine] ||= 0);
      for (let step = path.pop(); step !== undefined; step = path.pop()) {
        gain = Math.max(0, gain + (lead[policy[step]] - this.best.length));
        if (gain === 0) policy[step] = STOP;
        value[step] = gain;
      }
    }
  }
}

/** The same loop, told from the machine that comes first in the table. */
function fromFirst(loop: number[]): number[] {
  const at = loop.indexOf(loop.reduce((least, machine) => Math.min(least, machine)));
  return loop.slice(at).concat(loop.slice(0, at));
}

/** The shortest sustainable cycle time; undefined when no row is a machine. */
export function findPeriod(problem: Problem): Period | undefined {
  const order = feedersFirst(problem).order.filter((row) => isMachine(problem, row));
  if (order.length === 0) return undefined;

  // Every machine waits for its own finish, so the longest is a loop to begin with.
  let longest = 0;
  for (let row = 0; row < problem.rowCount; row++) {
    if (!isMachine(problem, longest) || problem.duration[row] > problem.duration[longest])
      longest = row;
  }
  const search = new PolicyIteration(problem, {
    length: problem.duration[longest],
    loop: [longest],
  });
  // Sweeping each way in turn carries a gain along a whole chain at once.
  while (search.improve(order)) {
    if (search.closeLoops() === "rounding") break;
    search.evaluate();
    order.reverse();
  }
  return { length: search.best.length, loop: fromFirst(search.best.loop) };
}
