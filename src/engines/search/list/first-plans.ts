import { Incumbent } from "../incumbent";
import type { Instance, Schedule } from "../instance";
import { windowsAt } from "../instance-windows";
import { Builder } from "./builder";
import { ANY_WAY } from "./decoder";

/** The stretch for `rankByDeadline`, and the period of campaigns in operations' lengths. */
const RULES = [2, 1e-3, 1, 4].map((stretch) => ({ stretch, period: 0 }));
const CAMPAIGN_RULES = [6, 20, 60].map((period) => ({ stretch: 2, period }));

function offer(builder: Builder, incumbent: Incumbent): void {
  builder.build();
  const found = builder.found();
  if (found) incumbent.offer(found);
}

/** An earlier plan with as little moved as its rules allow. Rows that it lacks fill the gaps. */
function offerWarmStart(builder: Builder, incumbent: Incumbent, warm: Schedule): void {
  const { operations, release } = builder.instance;
  const { key, way, notBefore } = builder.priorities;
  for (const isWaiting of [true, false]) {
    builder.rankByDeadline(windowsAt(builder.instance, isWaiting ? 0 : incumbent.bound), 1);
    for (const row of operations) {
      const isNew = Number.isNaN(warm.start[row]);
      if (!isNew) key[row] = warm.start[row];
      else if (isWaiting) key[row] = Infinity;
      way[row] = isNew ? ANY_WAY : warm.way[row];
      if (isWaiting && !isNew) notBefore[row] = Math.max(release[row], warm.start[row]);
    }
    offer(builder, incumbent);
  }
}

/** Offers plans made by priority rules, and yields after each. */
export function* firstPlans(
  builder: Builder,
  incumbent: Incumbent,
  warm?: Schedule,
): Generator<void> {
  const { instance } = builder;
  if (warm) yield offerWarmStart(builder, incumbent, warm);
  const rules = [...RULES, ...(builder.campaigns ? CAMPAIGN_RULES : [])];
  for (const { stretch, period } of rules) {
    if (incumbent.best?.total === 0) return;
    const worst = incumbent.best?.worst ?? incumbent.bound;
    const windows = windowsAt(instance, (incumbent.bound + worst) / 2);
    builder.rankByDeadline(windows, stretch);
    if (period) builder.campaigns?.gather(builder.priorities.key, period * builder.usualLength);
    yield offer(builder, incumbent);
  }
  if (incumbent.best) return;
  builder.rankByDeadline(windowsAt(instance, Infinity), 1);
  yield offer(builder, incumbent);
}

/** The best of the first plans, if one is valid. */
export function quickSchedule(instance: Instance): Schedule | undefined {
  if (instance.operations.some((row) => instance.ways[row].length === 0)) return undefined;
  const incumbent = new Incumbent("total", false);
  Array.from(firstPlans(new Builder(instance), incumbent));
  return incumbent.best?.schedule;
}
