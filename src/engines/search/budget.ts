import type { Controls } from "../engine";

/** The counted work of effort 1, over all lanes. */
const MS_PER_EFFORT = 3000;
/** The most lanes. Each holds its own copy of the instance, so a large one gets half as many. */
const MOST_LANES = 8;
const LARGE = 5000;

/** How long a search may run, by the clock or in counted work, and on how many lanes. */
export class Budget {
  readonly isTimed: boolean;
  readonly laneCount: number;
  /** Milliseconds for each lane. */
  readonly length: number;
  private readonly began = performance.now();
  private counted = 0;

  constructor({ effort, timeLimit, threads }: Controls, rowCount: number) {
    this.isTimed = timeLimit !== undefined;
    if (timeLimit === undefined) {
      // Never by the number of threads, or the plan would depend on the computer.
      this.laneCount = effort < 4 ? 2 : 4;
      this.length = (effort * MS_PER_EFFORT) / this.laneCount;
    } else {
      this.laneCount = Math.min(
        threads?.count ?? 1,
        rowCount > LARGE ? MOST_LANES / 2 : MOST_LANES,
      );
      this.length = 1000 * timeLimit;
    }
  }

  get spent(): number {
    return this.isTimed ? performance.now() - this.began : this.counted;
  }

  count(work: number): void {
    this.counted += work;
  }
}
