import { ElitePool, type Elite } from "../elite-pool";
import { Target, type Aim, type Found, type Incumbent, type Method } from "../incumbent";
import { hasEarliness, type Instance, type Schedule } from "../instance";
import { costAt, windowsAt, type Windows } from "../instance-windows";
import type { Random } from "../random";
import type { Builder } from "./builder";
import { ANY_WAY } from "./decoder";
import { Moves } from "./moves";

const POOL_SIZE = 4;
/** A run ends after this many steps for each row have found nothing better. */
const PATIENCE = 10;
/** Late acceptance looks back this many steps, divided by the rows: large plans get few steps. */
const HISTORY = 3000;
/** Up to this size, most moves are followed by justification, which triples their cost. */
const SMALL = 150;
/** While lowering the total, what it costs to pass the worst penalty, as a share of the total. */
const OVERRUN_TOLL = 0.05;

interface State extends Elite {
  /** The rows that are past the target or, if none is, that cost anything. */
  readonly culprits: readonly number[];
}

/**
 * Local search for any instance: it changes the priorities behind a plan, builds the plan again, and
 * keeps it by late acceptance (Burke and Bykov, 2017). When that stalls, it starts from a blend of
 * its best plans.
 */
export class ListSearch implements Method {
  private readonly instance: Instance;
  private readonly moves: Moves;
  private readonly pool: ElitePool;
  private readonly target: Target;
  private readonly hasEarliness: boolean;
  /** Where nothing costs anything, and where nothing costs more than the target. */
  private readonly free: Windows;
  private windows: Windows;
  private aim: Aim = "worst";
  private level = NaN;
  private known?: Found;
  private current!: State;
  private runBest!: State;
  private idleSteps = 0;
  private stepCount = 0;
  private readonly history: Float64Array;
  /** The chance that a step changes the whole plan, which falls while that gains nothing. */
  private rebuildOdds = 1;

  constructor(
    private readonly builder: Builder,
    private readonly incumbent: Incumbent,
    private readonly random: Random,
  ) {
    const instance = (this.instance = builder.instance);
    this.moves = new Moves(builder, random);
    this.history = new Float64Array(Math.min(50, Math.ceil(HISTORY / instance.rowCount)));
    this.pool = new ElitePool(POOL_SIZE, random);
    this.target = new Target(instance, incumbent);
    this.hasEarliness = hasEarliness(instance);
    this.windows = this.free = windowsAt(instance, 0);
  }

  run(aim: Aim, work: number, progress: number): number {
    const { builder, incumbent } = this;
    const began = builder.work;
    if (aim !== this.aim || incumbent.best !== this.known || !this.current) this.catchUp(aim);
    while (builder.work - began < work && !incumbent.isSettled(aim)) {
      if (this.idleSteps > 30 + PATIENCE * this.instance.rowCount) this.restart(progress);
      else this.step();
      if (this.target.level(aim) !== this.level) this.retarget();
    }
    return builder.work - began;
  }

  /** Goes on from a plan that another method found. */
  private catchUp(aim: Aim): void {
    if (aim !== this.aim) this.pool.members = [];
    this.aim = aim;
    this.known = this.incumbent.best;
    this.retarget();
    if (this.current) this.pool.add(this.runBest, 1);
    if (this.known) this.follow(this.known.schedule);
    else this.builder.rankByDeadline(this.windows, 1);
    this.begin(this.build());
  }

  private retarget(): void {
    this.level = this.target.level(this.aim);
    this.windows = windowsAt(this.instance, this.level);
    if (!this.current) return;
    const again = (schedule: Schedule): State => {
      this.follow(schedule);
      return this.build();
    };
    this.pool.members = this.pool.members.map(again);
    this.begin(again(this.runBest));
  }

  private begin(state: State): void {
    this.current = this.runBest = state;
    this.history.fill(state.energy);
    this.idleSteps = 0;
  }

  private restart(progress: number): void {
    const { builder, pool, random } = this;
    pool.add(this.runBest, progress);
    this.target.missed();
    if (pool.isFull) {
      const blend = pool.blend();
      this.follow({ ...blend, start: blend.start.map(Math.round) });
    } else builder.rankAtRandom(this.windows, random);
    builder.build();
    this.justify(true);
    this.begin(this.build());
  }

  private step(): void {
    const { builder, random, current, history } = this;
    const isRebuild = random.fraction() < this.rebuildOdds;
    this.follow(current);
    if (isRebuild) this.rebuild();
    else {
      const culprit = random.pick(
        current.culprits.length ? current.culprits : builder.instance.operations,
      );
      this.moves.change(current, culprit, this.windows.release);
      const isUseful = this.aim === "worst" || this.hasEarliness;
      if (random.fraction() < (!isUseful ? 0.05 : this.instance.rowCount <= SMALL ? 0.8 : 0.3)) {
        builder.build();
        this.justify(false);
      }
    }
    const next = this.build();
    if (isRebuild) {
      this.rebuildOdds = next.energy < current.energy ? 1 : Math.max(0.02, 0.9 * this.rebuildOdds);
    }
    const slot = this.stepCount++ % history.length;
    if (next.energy <= Math.max(current.energy, history[slot])) this.current = next;
    history[slot] = this.current.energy;
    this.idleSteps = next.energy < this.runBest.energy ? 0 : this.idleSteps + 1;
    if (next.energy <= this.runBest.energy) this.runBest = next;
  }

  /** A change to the whole plan, which is what a large one gains most from. */
  private rebuild(): void {
    const { builder, random, current } = this;
    const { key, way } = builder.priorities;
    const pull = random.below(2) * random.fraction() * random.fraction();
    if (pull > 0) {
      // Each row moves toward the time at which it is needed, as in squeaky wheel optimisation.
      builder.rankByDeadline(
        this.aim === "worst" ? this.windows : this.free,
        3 * random.fraction(),
      );
      const end = current.start.reduce((last, start) => Math.max(last, start), 0);
      for (let row = 0; row < key.length; row++) {
        key[row] = (1 - pull) * current.start[row] + pull * Math.min(2 * end, key[row]);
      }
      if (random.below(2)) way.set(current.way);
    } else if (random.below(2)) way.fill(ANY_WAY);
    if (builder.campaigns && random.below(2)) {
      builder.campaigns.gather(key, builder.usualLength * 2 ** random.below(8));
      return;
    }
    builder.build();
    this.justify(random.below(2) === 0);
  }

  private follow(schedule: Schedule): void {
    this.builder.follow(schedule, this.windows.release);
    if (this.aim === "total" && this.hasEarliness) this.builder.keepWindows(schedule.start);
  }

  private justify(freesWays: boolean): void {
    const { builder } = this;
    const { deadline } = this.windows;
    const free = this.free.deadline;
    if (this.aim === "worst") builder.justify((row) => deadline[row], freesWays);
    else
      builder.justify(
        (row, finish) => Math.min(deadline[row], Math.max(free[row], finish)),
        freesWays,
      );
    builder.priorities.notBefore.set(this.windows.release);
    if (this.aim === "total" && this.hasEarliness) builder.keepWindows(builder.priorities.key);
  }

  /** Builds the plan, weighs it, and offers it if it is better than any so far. */
  private build(): State {
    const { builder, instance, incumbent } = this;
    builder.build();
    const { operations } = instance;
    const { breach, board } = builder.decoder;
    const { deadline } = this.windows;
    const [late, costly]: number[][] = [[], []];
    let [overrun, sum, total] = [0, 0, 0];
    for (let at = 0; at < operations.length; at++) {
      const row = operations[at];
      const start = board.time[2 * row];
      const finish = board.time[2 * row + 1];
      const over = Math.max(0, finish - deadline[row]) + breach[row];
      if (over > 0) late.push(row);
      if (over > overrun) overrun = over;
      sum += over;
      if (
        this.aim === "worst" ||
        (finish <= instance.windowEnd[row] && start >= instance.windowStart[row])
      )
        continue;
      total += costAt(instance, row, start, finish);
      costly.push(row);
    }
    const energy =
      this.aim === "worst"
        ? overrun + sum / 4
        : total +
          (incumbent.best?.total ?? 0) * Math.sqrt(sum / builder.usualLength) * OVERRUN_TOLL;
    // A plan that falls short of a bold target may still be the best so far.
    const mayBeBest =
      this.aim === "worst"
        ? overrun === 0 || (this.target.isStepped && energy < this.runBest?.energy)
        : overrun === 0 && total < (incumbent.best?.total ?? Infinity);
    const found = mayBeBest ? builder.found() : undefined;
    if (found && incumbent.offer(found)) {
      this.known = found;
      if (overrun === 0) this.target.met();
    }
    return { ...builder.schedule(), energy, culprits: late.length > 0 ? late : costly };
  }
}
