import { Target, type Aim, type Found, type Incumbent, type Method } from "../incumbent";
import type { Schedule } from "../instance";
import { lateCostAt, windowsAt } from "../instance-windows";
import type { Builder } from "../list/builder";
import type { Random } from "../random";
import { NONE, PartialOrder } from "./partial-order";
import { Trial } from "./trial";
import { unitsOf, type Units } from "./units";

/** Counted work: a millisecond is this many timings of a row. */
const VISITS_PER_MS = 18_000;
/** The first temperature, as a share of what it costs to delay a late order by one operation. */
const HEAT_FOR_TOTAL = 2;
const HEAT_FOR_WORST = 0.15;
/** At first, another method's total must be better than its own by this share to be taken over. */
const LOYALTY = 0.03;
const MOVES_PER_PATH = 6;
/** The list is sorted and chained afresh after this many moves for each row. */
const MOVES_PER_LOAD = 3;

/**
 * Simulated annealing (van Laarhoven, Aarts and Lenstra, 1992) on a partial order schedule. A move
 * reorders or reassigns work on the critical path of a late order. It lowers the total without raising
 * the worst penalty, or else the sum of all that finishes after the target's deadlines.
 */
export class Annealing implements Method {
  private readonly order: PartialOrder;
  private readonly trial: Trial;
  private readonly target: Target;
  private readonly isOnPath: Uint8Array;
  private aim?: Aim;
  private known?: Found;
  private deadline: Float64Array = new Float64Array(0);
  /** The rows that can cost anything. */
  private priced: Int32Array = new Int32Array(0);
  private costOfDelay = 0;
  private energy = 0;
  private leastEnergy = 0;
  private unpublished?: Schedule;
  private movesLeft = 0;

  private constructor(
    private readonly builder: Builder,
    units: Units,
    private readonly incumbent: Incumbent,
    private readonly random: Random,
  ) {
    const { instance, decoder } = builder;
    this.order = new PartialOrder(instance, decoder.board.network, units, random);
    this.trial = new Trial(this.order, (row, finish) => this.price(row, finish));
    this.target = new Target(instance, incumbent);
    this.isOnPath = new Uint8Array(instance.rowCount);
  }

  /** Undefined where crews are large. */
  static of(builder: Builder, incumbent: Incumbent, random: Random): Annealing | undefined {
    const units = unitsOf(builder.instance);
    return units && new Annealing(builder, units, incumbent, random);
  }

  private get work(): number {
    return this.order.visits / VISITS_PER_MS + this.builder.work;
  }

  run(aim: Aim, work: number, progress: number): number {
    const { random, incumbent } = this;
    const { best } = incumbent;
    if (!best) return 0;
    const began = this.work;
    const lead = (this.known?.total ?? Infinity) - best.total;
    const isBehind = aim === "total" && lead > LOYALTY * (1 - progress) * (best.total - best.worst);
    if (aim !== this.aim || isBehind || best.worst !== this.known?.worst) this.begin(aim, best);
    const heat = aim === "total" ? HEAT_FOR_TOTAL : HEAT_FOR_WORST;
    const temperature = heat * this.costOfDelay * (1 - progress) ** 2;
    while (this.work - began < work && this.energy > 0 && this.energy < Infinity) {
      const late = random.pick(this.priced);
      this.order.visits += 0.2;
      if (this.trial.cost[late] > 0) this.movePathOf(late, temperature);
      if (this.movesLeft < 0) this.load(this.order.schedule());
    }
    this.publish();
    return this.work - began;
  }

  private price(row: number, finish: number): number {
    const { instance } = this.builder;
    if (this.aim === "worst") return Math.max(0, finish - this.deadline[row]);
    if (finish > this.deadline[row]) return Infinity;
    return finish > instance.windowEnd[row] ? lateCostAt(instance, row, finish) : 0;
  }

  private begin(aim: Aim, found: Found): void {
    const { builder, order } = this;
    const { instance, usualLength } = builder;
    const { release, deadline } = windowsAt(instance, this.target.level(aim));
    this.aim = aim;
    this.known = found;
    this.deadline = deadline;
    // Earliness is not priced here, so none is added.
    builder.follow(found.schedule, release);
    if (aim === "total") builder.keepWindows(found.schedule.start);
    order.release.set(builder.priorities.notBefore);
    this.priced = instance.operations.filter(
      (row) => Math.min(instance.windowEnd[row], deadline[row]) < instance.horizon,
    );
    this.leastEnergy = Infinity;
    this.load(found.schedule);
    const delays = this.priced.reduce((sum, row) => {
      const from = Math.max(instance.windowEnd[row], order.time[2 * row + 1]);
      return (
        sum + (lateCostAt(instance, row, from + usualLength) - lateCostAt(instance, row, from))
      );
    }, 0);
    this.costOfDelay = aim === "total" ? delays / this.priced.length : usualLength;
  }

  private load(schedule: Schedule): void {
    const { order, trial } = this;
    this.energy = order.load(schedule) ? 0 : Infinity;
    if (this.energy > 0) return;
    for (const row of order.list)
      this.energy += trial.cost[row] = this.price(row, order.time[2 * row + 1]);
    if (!this.priced.some((row) => trial.cost[row] > 0)) this.energy = 0;
    this.keepIfBest();
    this.movesLeft = 100 + MOVES_PER_LOAD * order.list.length;
  }

  private keepIfBest(): void {
    if (this.energy < 1e-9 * this.costOfDelay) this.energy = 0;
    if (!(this.energy < this.leastEnergy * (1 - 1e-9))) return;
    this.leastEnergy = this.energy;
    this.unpublished = this.order.schedule();
    this.order.visits += 10 + (this.order.list.length >> 4);
  }

  private publish(): void {
    const { builder, unpublished, incumbent } = this;
    if (!unpublished) return;
    this.unpublished = undefined;
    builder.follow(unpublished, this.order.release);
    // Work that slipped into an earlier gap could add a changeover, or break a Max wait.
    if ((builder.campaigns || this.order.hasTies) && unpublished.start.every(Number.isFinite))
      builder.priorities.notBefore.set(unpublished.start);
    builder.build();
    const found = builder.found();
    if (!found) return;
    if (this.aim === "total") this.known = found;
    if (incumbent.offer(found) && this.leastEnergy === 0) this.target.met();
  }

  private movePathOf(late: number, temperature: number): void {
    const { order, trial, random, isOnPath } = this;
    const path: number[] = [];
    for (let row = late; row !== NONE && !isOnPath[row]; row = order.cause) {
      path.push(row);
      isOnPath[row] = 1;
      order.retime(row);
    }
    for (const row of path) isOnPath[row] = 0;
    for (let moves = 0; moves < MOVES_PER_PATH; moves++) {
      // The nearer a row is to the order's end, the likelier that moving it helps.
      const change = this.move(path[random.below(1 + random.below(path.length))]);
      if (change === undefined) continue;
      this.movesLeft--;
      if (change <= -temperature * Math.log(1 - random.fraction())) {
        this.energy += change;
        this.keepIfBest();
      } else trial.undo();
    }
  }

  /** Gives a row another way, takes it ahead of work that holds it up, or puts that work behind it. */
  private move(row: number): number | undefined {
    const { order, trial, random } = this;
    const { ways, isPinned } = order.instance;
    order.retime(row);
    const { cause, isQueued, place, way } = order;
    const count = ways[row].length;
    order.visits += 1;
    if (count > 1 && !isPinned[row] && (!isQueued || random.below(3) === 0)) {
      const other = (way[row] + 1 + random.below(count - 1)) % count;
      return trial.move(row, other, isQueued && random.below(2) ? place[cause] : place[row]);
    }
    if (!isQueued || cause === NONE) return undefined;
    const isAhead = random.below(2) === 0;
    const mover = isAhead ? row : cause;
    if (isPinned[mover]) return undefined;
    const neighbours = isAhead ? order.before : order.after;
    let passed = isAhead ? cause : row;
    while (random.below(3) === 0 && neighbours[passed * order.seats] !== NONE)
      passed = neighbours[passed * order.seats];
    return trial.move(mover, way[mover], place[passed]);
  }
}
