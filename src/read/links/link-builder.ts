import { countText, LIMITS } from "../../cells";
import type { Links } from "../../model";

export const TOO_MANY_LINKS = `This goes past the limit of ${countText(LIMITS.links)} links. Split the table, or keep only the links that matter.`;

/** Repeats count for something too, or "1-9999; 1-9999; …" could run for hours under the limit. */
const MOST_MENTIONS = 4 * LIMITS.links;

/** A link that a cell gives. Only a job table has types other than FS, and lags that are a share. */
export interface LinkSink {
  readonly isOverLimit: boolean;
  /** `type` is an index into `LINK_TYPES`; `share` is the part of the feeder's work added to the lag. */
  add(feeder: number, lag: number, type?: number, share?: number): void;
}

/** Gathers links row by row, from the top. A repeated link keeps its largest lag. */
export class LinkBuilder implements LinkSink {
  private readonly first: Int32Array;
  /** By feeder, one more than its latest link. */
  private readonly latest: Int32Array;
  private feeder: Int32Array;
  private lag: Float64Array;
  private count = 0;
  private mentions = 0;
  private row = 0;
  private rowStart = 0;

  constructor(rowCount: number, expected: number, feederCount = rowCount) {
    this.first = new Int32Array(rowCount + 1);
    this.latest = new Int32Array(feederCount);
    this.feeder = new Int32Array(expected + 16);
    this.lag = new Float64Array(expected + 16);
  }

  get isOverLimit(): boolean {
    return this.count > LIMITS.links || this.mentions > MOST_MENTIONS;
  }

  /** Returns the index of the link, or -1 where it was known with at least this lag. */
  add(feeder: number, lag: number): number {
    this.mentions++;
    const known = this.latest[feeder] - 1;
    if (known >= this.rowStart) {
      if (!(lag > this.lag[known])) return -1;
      this.lag[known] = lag;
      return known;
    }
    if (this.count === this.feeder.length) this.grow();
    this.feeder[this.count] = feeder;
    this.lag[this.count] = lag;
    this.latest[feeder] = ++this.count;
    return this.count - 1;
  }

  endRow(): void {
    this.first[++this.row] = this.rowStart = this.count;
  }

  /** Rows that were never ended wait for nothing. */
  finish(): Links {
    const count = this.rowStart;
    return {
      first: this.first.fill(count, this.row),
      feeder: this.feeder.subarray(0, count),
      lag: this.lag.subarray(0, count),
    };
  }

  private grow(): void {
    const { feeder, lag } = this;
    this.feeder = new Int32Array(feeder.length * 2);
    this.feeder.set(feeder);
    this.lag = new Float64Array(lag.length * 2);
    this.lag.set(lag);
  }
}
