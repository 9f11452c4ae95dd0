import type { Instance, Schedule } from "../instance";
import { costAt, releaseAt } from "../instance-windows";
import { Encoding, finishesOf, type Meter, type Steps } from "./encoding";

/** Starts work sooner, as far as so much work finds, while no row pays more or starts or ends later. */
export function* earliest(
  instance: Instance,
  schedule: Schedule,
  meter: Meter,
  most: number,
): Steps<Schedule> {
  const deadline = finishesOf(instance, schedule);
  const release = schedule.start.map((start, row) =>
    releaseAt(instance, row, costAt(instance, row, start, deadline[row])),
  );
  const encoding = new Encoding(instance, { release, deadline }, meter);
  const { solver, operations } = encoding;
  for (;;) {
    const latest = Array.from(
      instance.operations,
      (row) => [operations[row].start.variable ^ 1, -schedule.start[row]] as const,
    );
    for (const bound of latest) solver.require([bound]);
    solver.require(latest.map(([variable, value]) => [variable, value + 1]));
    encoding.follow(schedule);
    if ((yield* encoding.search(undefined, most - solver.trail.work)) !== "found") return schedule;
    schedule = encoding.schedule();
  }
}
