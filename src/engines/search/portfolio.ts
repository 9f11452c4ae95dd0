import type { Controls } from "../engine";
import type { Budget } from "./budget";
import type { Aim } from "./incumbent";
import type { Lane, LaneSetup, Round } from "./lane";
import { startLane, type Runner } from "./lane-thread";
import type { Pace } from "./pace";

/** The first lane works alone for this long, so that an easy table starts no thread. */
const OPENING_MS = 100;
const ROUND_MS = 100;
/** Whatever the budget, this much may go into finding any plan at all. */
const LEAST_MS_FOR_A_PLAN = 300;
/** The share of the budget that `efficient` gives to the total. */
const EFFICIENT_SHARE = 0.1;

/**
 * Runs lanes side by side, in rounds. They exchange plans only between rounds and in a fixed order, so
 * in counted work the result is the same wherever each lane runs.
 */
export class Portfolio {
  private readonly others: Runner[] = [];
  /** How much of the budget was spent when the plan last got better for the present aim. */
  private improvedAt = 0;

  constructor(
    private readonly first: Lane,
    private readonly setup: LaneSetup,
    private readonly controls: Controls,
    private readonly budget: Budget,
    private readonly pace: Pace,
    private readonly report: () => void,
  ) {}

  async run(): Promise<void> {
    const { incumbent } = this.first;
    const { goal } = this.controls;
    const { length } = this.budget;
    try {
      await this.pursue("worst", () => this.endOfWorst());
      if (goal === "minmax" || !incumbent.best) return;
      const end =
        goal === "total" ? length : Math.min(length, this.budget.spent + EFFICIENT_SHARE * length);
      // A small table has few plans, so a search that finds nothing for long will find nothing.
      const patience = 100 + this.setup.instance.rowCount ** 2 / 4;
      await this.pursue("total", () => Math.min(end, this.improvedAt + patience));
    } finally {
      for (const runner of this.others) runner.close();
    }
  }

  /** The worst penalty leaves time for the total, and leaves more once it has stopped falling. */
  private endOfWorst(): number {
    const { length } = this.budget;
    if (!this.first.incumbent.best) return Math.max(length, LEAST_MS_FOR_A_PLAN);
    if (this.controls.goal === "minmax") return length;
    if (this.controls.goal === "efficient") return (1 - EFFICIENT_SHARE) * length;
    return Math.min(0.8 * length, Math.max(0.6 * length, this.improvedAt + 0.15 * length));
  }

  private async pursue(aim: Aim, end: () => number): Promise<void> {
    const { budget, pace } = this;
    const { incumbent } = this.first;
    const began = (this.improvedAt = budget.spent);
    while (!pace.isStopped && !incumbent.isSettled(aim) && budget.spent < end()) {
      const { best, bound } = incumbent;
      const { spent, isTimed } = budget;
      const length = Math.min(ROUND_MS, end() - spent);
      const gone = (time: number): number => (time - began) / (end() - began);
      const progress = [gone(spent), gone(spent + length)] as const;
      await this.runRound({ aim, length, isTimed, progress, bound, best });
      budget.count(Math.max(1, length));
      if (incumbent.best?.[aim] !== best?.[aim]) this.improvedAt = budget.spent;
    }
  }

  private async runRound(round: Round): Promise<void> {
    const { budget, pace, others, first } = this;
    const { threads } = this.controls;
    while (budget.spent >= OPENING_MS && others.length < budget.laneCount - 1) {
      const setup = { ...this.setup, seed: others.length + 1 };
      const spare = threads && threads.count > 1 ? threads : undefined;
      others.push(startLane(setup, (steps) => pace.drive(steps), spare));
    }
    const results = pace.unlessStopped(Promise.all(others.map((runner) => runner.run(round))));
    // Other threads get their round before this one is busy with its own.
    if (others.length > 0) await pace.pause(0);
    await pace.drive(first.run(round), this.report);
    for (const found of (await results) ?? []) if (found) first.incumbent.offer(found);
    this.report();
  }
}
