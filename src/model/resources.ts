import type { Calendar } from "./calendar";

/** A machine, a crew or anything else that operations share. */
export interface Resource {
  /** How much of it there is: its Count. */
  readonly capacity: number;
  /** Undefined where it is always open. */
  readonly calendar?: Calendar;
  /** Only where the capacity is 1. */
  readonly changeovers?: Changeovers;
}

/** The resource's working time that must pass between one operation and the next. */
export interface Changeovers {
  readonly familyCount: number;
  /** From family f to family g, at `f * familyCount + g`. */
  readonly times: Float64Array;
}

export interface Demand {
  readonly resource: number;
  readonly amount: number;
}

/** One way to run an operation. It holds all its demands from start to finish, pauses included. */
export interface Mode {
  /** Working time. Work of no length holds nothing, and needs no open hours. */
  readonly duration: number;
  /** No resource stands twice. */
  readonly demands: readonly Demand[];
  /** When all its resources are open, or with none, the plant. Undefined where that is always. */
  readonly calendar?: Calendar;
}

/** Work of no family (-1) needs no changeover before or after it. */
export function changeoverTime({ changeovers }: Resource, from: number, to: number): number {
  if (!changeovers || from < 0 || to < 0) return 0;
  return changeovers.times[from * changeovers.familyCount + to];
}
