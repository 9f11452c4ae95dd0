import type { Instance } from "../instance";

/**
 * Runs like work together to save changeovers: time is cut into periods, and within each the families
 * follow one another in a fixed cycle (the common cycle of Hanssmann, 1962).
 */
export class Campaigns {
  /** By family, how far through a period its turn comes. */
  private readonly turn: Float64Array;

  private constructor(
    private readonly family: Int32Array,
    count: number,
    times: Float64Array,
  ) {
    this.turn = new Float64Array(count).fill(NaN);
    // Each family is followed by the one that is quickest to change to.
    for (let place = 0, last = 0; place < count; place++) {
      let next = -1;
      for (let other = 0; other < count; other++) {
        if (!Number.isNaN(this.turn[other])) continue;
        if (next < 0 || times[last * count + other] < times[last * count + next]) next = other;
      }
      this.turn[(last = next)] = place / count;
    }
  }

  /** Undefined where there are no changeovers. */
  static of({ resources, problem }: Instance): Campaigns | undefined {
    const changeovers = resources.find((resource) => resource.changeovers)?.changeovers;
    return changeovers && new Campaigns(problem.family, changeovers.familyCount, changeovers.times);
  }

  /** Moves each key to its family's turn in its period. A family's keys keep their order. */
  gather(key: Float64Array, period: number): void {
    const { family, turn } = this;
    for (let row = 0; row < key.length; row++) {
      if (family[row] < 0 || !Number.isFinite(key[row])) continue;
      const shifted = key[row] / period - turn[family[row]];
      const whole = Math.round(shifted);
      key[row] = (whole + turn[family[row]] + (shifted - whole) / turn.length) * period;
    }
  }
}
