import { finishAt } from "./plants.mjs";
import { insist } from "./support.mjs";

/**
 * Throws unless a plan, a { start, way } for each operation, keeps every rule. Gives its length or,
 * for a plant, whose starts are working hours, its worst lateness in elapsed hours.
 */
export function checkShop({ operations, capacities, hasShifts }, plan) {
  const wayOf = (at) => operations[at].ways[plan[at].way];
  const endOf = (at) => plan[at].start + wayOf(at).duration;
  const changes = capacities.map(() => []);
  let worst = 0;
  operations.forEach(({ after, due }, at) => {
    const { start } = plan[at];
    insist(start >= 0 && wayOf(at), "an operation has no place");
    insist(
      after.every((feeder) => endOf(feeder) <= start),
      "a link is broken",
    );
    for (const [resource, amount] of wayOf(at).demands) {
      changes[resource].push([start, amount], [endOf(at), -amount]);
    }
    worst = Math.max(worst, hasShifts ? finishAt(endOf(at)) - (due ?? Infinity) : endOf(at));
  });
  changes.forEach((list, resource) => {
    let used = 0;
    for (const [, amount] of list.sort((one, other) => one[0] - other[0] || one[1] - other[1])) {
      insist((used += amount) <= capacities[resource], "a resource is overloaded");
    }
  });
  return worst;
}
