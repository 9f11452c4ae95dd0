import type { Time } from "./formula";

/** An operation's claim on one resource. */
export interface Task {
  readonly row: number;
  readonly start: Time;
  readonly finish: Time;
  readonly amount: number;
  /** The Boolean that says whether it runs in a way that makes this claim. */
  readonly isPresent: number;
  /** The least working time of those ways. */
  readonly duration: number;
  readonly hasStarted: boolean;
}

/** The variables whose rise narrows the tasks. */
export function variablesOf(tasks: readonly Task[]): number[] {
  return tasks.flatMap(({ start, finish, isPresent }) => [
    start.variable,
    start.variable ^ 1,
    finish.variable,
    finish.variable ^ 1,
    isPresent,
  ]);
}
