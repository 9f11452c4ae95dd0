import { anchorOf, overrunOf, type Cause } from "../../engines";
import { earlyBy, lateBy, valueOf, type Plan } from "../../model";
import type { Narrator } from "../narrator";
import type { PaperNarrator } from "./narrator";

/** Why a machine that no limit has moved starts where it does. */
function idealReason(say: PaperNarrator, machine: number, start: number): string {
  const { model } = say;
  const { problem } = model;
  const overrun = overrunOf(problem, machine);
  if (overrun > model.tolerance) {
    const early = earlyBy(model, machine, start);
    const late = lateBy(model, machine, start);
    const misses = [early > 0 && `${say.span(early)} early`, late > 0 && `${say.span(late)} late`];
    const split = misses.filter(Boolean).join(" and ");
    return `because it runs ${say.span(overrun)} longer than its window, and ${split} costs least`;
  }

  const anchor = anchorOf(problem, machine);
  if (!anchor) return "as nothing says when it should run";
  const [wanted, words] =
    anchor === "windowEnd"
      ? [problem.windowEnd[machine] - problem.duration[machine], "just in time for its window end"]
      : [
          problem[anchor][machine],
          anchor === "windowStart" ? "as its window opens" : "as soon as it may",
        ];
  if (Math.abs(start - wanted) <= model.tolerance) return words;
  return `not ${say.time(wanted)}, to keep to steps of ${say.span(model.step)}`;
}

function movedReason(
  say: PaperNarrator,
  machine: number,
  cause: Cause & { kind: "moved" },
): string {
  const { field, row } = cause.limit;
  const limit = say.time(valueOf(say.model.problem, cause.limit));
  const waiter = row === machine ? "its own next cycle" : say.name(row);
  switch (field) {
    case "nextEarliest": {
      const waste = cause.isNeedless ? ", though another machine sees to that too" : "";
      return `so that ${waiter} is not ready before ${limit}${waste}`;
    }
    case "nextLatest":
      return `so that ${waiter} is ready by ${limit}`;
    case "latestStart":
      return `because it must start by ${limit}`;
    case "now":
      return `because it is already ${limit}`;
    default:
      return `because it cannot start before ${limit}`;
  }
}

/** One sentence on why a machine starts when it does. */
export function machineReason(
  say: PaperNarrator,
  plan: Plan,
  machine: number,
  cause: Cause,
): string {
  const start = say.time(plan.start[machine]);
  switch (cause.kind) {
    case "pinned":
      return cause.limit.field === "actualStart"
        ? `Started at ${start}.`
        : `Is fixed to start at ${start}.`;
    case "ideal":
      return `Starts ${start}, ${idealReason(say, machine, plan.start[machine])}.`;
    case "moved":
      return `Starts ${start}, not ${say.time(cause.from)}, ${movedReason(say, machine, cause)}.`;
  }
}

/** One sentence on a row that only waits. */
export function waiterReason(say: Narrator, plan: Plan, row: number): string {
  const feeder = plan.setBy[row];
  if (feeder < 0) return "Has no work and waits for nothing.";
  const lag = plan.nextStart[row] - plan.finish[feeder];
  const isLagged = Math.abs(lag) > say.model.tolerance;
  const when = isLagged ? `${say.span(Math.abs(lag))} ${lag > 0 ? "after" : "before"}` : "when";
  return `Is ready at ${say.time(plan.nextStart[row])}, ${when} ${say.name(feeder)} finishes.`;
}
