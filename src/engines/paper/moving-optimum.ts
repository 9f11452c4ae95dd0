import {
  hasStarted,
  isMachine,
  isPremature,
  waitersOf,
  type Problem,
  type Waiters,
} from "../../model";
import { constant, plus, scaled, type Comparer, type Line } from "./parametric";

export const SWEPT_FIELDS = [
  "duration",
  "earliestStart",
  "latestStart",
  "windowStart",
  "windowEnd",
  "nextEarliest",
  "nextLatest",
  "fixedStart",
] as const;

/** The cell that moves. */
export interface Parameter {
  readonly field: (typeof SWEPT_FIELDS)[number];
  readonly row: number;
}

/** A penalty that no plan can avoid, and the row that is to blame. Infinity where there is no plan. */
export interface Cost extends Line {
  readonly by: number;
}

const ZERO = constant(0);
const NO_PLAN = constant(Infinity);

/** The optimum of the paper's method, for linear penalties, as a line in one parameter. */
export class MovingOptimum {
  /** How many machines and links one evaluation looks at. */
  readonly size: number;
  private readonly waiters: Waiters;
  private readonly hasFacts: boolean;
  /** The rows whose own cost, or that of their Next earliest, can depend on the parameter. */
  private readonly moving = new Set<number>();
  private still?: Cost;
  private value = constant(NaN);
  private compare!: Comparer;
  private ranges: ([Line, Line] | undefined)[] = [];

  /** The problem is as written: facts are allowed for here, as `withFacts` does. */
  constructor(
    private readonly problem: Problem,
    private readonly parameter: Parameter,
    private readonly step: number,
  ) {
    const { first, feeder } = problem.links;
    const waiters = (this.waiters = waitersOf(problem));
    const waitersFor = (row: number): Int32Array =>
      waiters.row.subarray(waiters.first[row], waiters.first[row + 1]);
    const { field, row } = parameter;
    this.hasFacts = problem.actualStart.some((start) => !Number.isNaN(start));
    const capping =
      field === "nextLatest"
        ? [row]
        : field === "duration" && this.isFact(row)
          ? waitersFor(row)
          : [];
    const machines = new Set([row]);
    for (const one of capping)
      for (const machine of feeder.subarray(first[one], first[one + 1])) machines.add(machine);
    for (const machine of machines)
      for (const one of [machine, ...waitersFor(machine)]) this.moving.add(one);
    this.size = [...this.moving].reduce((size, one) => size + 1 + first[one + 1] - first[one], 0);
  }

  at(value: number, compare: Comparer): Cost {
    [this.value, this.compare, this.ranges] = [{ at: value, slope: 1 }, compare, []];
    const worse = (worst: Cost, row: number): Cost => {
      const cost = compare.max(this.ownCost(row), this.nextEarliestCost(row));
      return compare.exceeds(cost, worst) ? { ...cost, by: row } : worst;
    };
    if (!this.still) {
      this.still = { ...ZERO, by: -1 };
      for (let row = 0; row < this.problem.rowCount; row++)
        if (!this.moving.has(row)) this.still = worse(this.still, row);
    }
    return [...this.moving].reduce(worse, this.still);
  }

  private cell(field: Parameter["field"], row: number): Line {
    const { parameter } = this;
    return field === parameter.field && row === parameter.row
      ? this.value
      : constant(this.problem[field][row]);
  }

  private isFact(row: number): boolean {
    return hasStarted(this.problem, row) && !isPremature(this.problem, row);
  }

  private leadOf(link: number): Line {
    const { feeder, lag } = this.problem.links;
    return plus(this.cell("duration", feeder[link]), constant(lag[link]));
  }

  private nextLatest(row: number): Line {
    const { links, actualStart } = this.problem;
    let limit = this.cell("nextLatest", row);
    for (let link = links.first[row]; this.hasFacts && link < links.first[row + 1]; link++) {
      const machine = links.feeder[link];
      if (this.isFact(machine))
        limit = this.compare.max(limit, plus(constant(actualStart[machine]), this.leadOf(link)));
    }
    return limit;
  }

  /** The first and the last start that a machine's limits allow (h and H). */
  private rangeOf(machine: number): [Line, Line] {
    const known = this.ranges[machine];
    if (known) return known;
    const { problem, compare, waiters, step } = this;
    const pin = hasStarted(problem, machine)
      ? constant(problem.actualStart[machine])
      : this.cell("fixedStart", machine);
    const isFree = Number.isNaN(pin.at);
    let last = isFree ? this.cell("latestStart", machine) : pin;
    for (let at = waiters.first[machine]; at < waiters.first[machine + 1]; at++) {
      last = compare.min(
        last,
        plus(this.nextLatest(waiters.row[at]), this.leadOf(waiters.link[at]), -1),
      );
    }
    const release = compare.max(this.cell("earliestStart", machine), constant(problem.now));
    return (this.ranges[machine] = isFree
      ? [compare.roundUp(release, step), compare.roundDown(last, step)]
      : [pin, last]);
  }

  /** The least that a machine pays for a start within its range and no sooner than `from`. */
  private cheapest(machine: number, from: Line): Line {
    const { problem, compare, step } = this;
    const [lowest, last] = this.rangeOf(machine);
    const first = compare.exceeds(from, lowest) ? compare.roundUp(from, step) : lowest;
    if (compare.exceeds(first, last)) return NO_PLAN;
    const [opens, onTime] = [
      this.cell("windowStart", machine),
      plus(this.cell("windowEnd", machine), this.cell("duration", machine), -1),
    ];
    const early = opens.at > -Infinity ? problem.earlyWeight[machine] : 0;
    const late = onTime.at < Infinity ? problem.lateWeight[machine] : 0;
    const costAt = (start: Line): Line => {
      const earliness = early > 0 ? compare.max(ZERO, plus(opens, start, -1)) : ZERO;
      const lateness = late > 0 ? compare.max(ZERO, plus(start, onTime, -1)) : ZERO;
      return scaled(
        compare.max(scaled(earliness, early), scaled(lateness, late)),
        1 / problem.penaltyUnit,
      );
    };
    if (early === 0 || late === 0) return costAt(early === 0 ? first : last);
    const ideal = plus(opens, compare.max(ZERO, plus(opens, onTime, -1)), -late / (early + late));
    const within = (start: Line): Line => compare.max(first, compare.min(start, last));
    return compare.min(
      costAt(within(compare.roundDown(ideal, step))),
      costAt(within(compare.roundUp(ideal, step))),
    );
  }

  private ownCost(row: number): Line {
    return isMachine(this.problem, row) ? this.cheapest(row, constant(-Infinity)) : ZERO;
  }

  private nextEarliestCost(row: number): Line {
    const { first, feeder } = this.problem.links;
    const limit = this.cell("nextEarliest", row);
    if (limit.at === -Infinity) return ZERO;
    let [cost, allStarted, couldHaveWaited] = [NO_PLAN, true, false];
    for (let link = first[row]; link < first[row + 1]; link++) {
      const [machine, required] = [feeder[link], plus(limit, this.leadOf(link), -1)];
      cost = this.compare.min(cost, this.cheapest(machine, required));
      const fixed = this.cell("fixedStart", machine);
      if (!this.isFact(machine)) allStarted = false;
      else
        couldHaveWaited ||= !this.compare.exceeds(
          required,
          Number.isNaN(fixed.at) ? this.cell("latestStart", machine) : fixed,
        );
    }
    return cost.at === Infinity && (allStarted || couldHaveWaited) ? ZERO : cost;
  }
}
