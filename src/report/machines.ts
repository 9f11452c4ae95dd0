import { findBottlenecks } from "../analysis/bottlenecks";
import { causeOf } from "../analysis/causes";
import { slackOf } from "../analysis/slack";
import { Cover } from "../solver/cover";
import type { Minmax } from "../solver/minmax";
import { earlyBy, lateBy } from "../solver/penalty";
import type { Plan } from "../solver/plan";
import { isMachine } from "../solver/problem";
import type { Narrator } from "./narrator";
import { machineReason, waiterReason } from "./reasons";
import type { ExplainedMachine, MachineResult, Why } from "./result";
import { describeWhy } from "./why";

export function machineResult(say: Narrator, plan: Plan, row: number): MachineResult {
  return {
    name: say.name(row),
    start: say.value(plan.start[row]),
    finish: say.value(plan.finish[row]),
    nextStart: say.value(plan.nextStart[row]),
    penalty: Number.isNaN(plan.penalty[row]) ? null : plan.penalty[row],
  };
}

/** Each row of a plan with its slack and reason, and why no plan is better. */
export function explainPlan(
  say: Narrator,
  minmax: Minmax,
  plan: Plan,
): { machines: ExplainedMachine[]; why: Why } {
  const { model } = say;
  const cover = new Cover(model, plan.start);
  const { isBottleneck, proofs } = findBottlenecks(model, minmax, plan);
  const machines = say.table.names.map((_, row): ExplainedMachine => {
    const { name, start, finish, nextStart, penalty } = machineResult(say, plan, row);
    const slack = isMachine(model.problem, row)
      ? slackOf(model, cover, row, plan.worstPenalty)
      : null;
    return {
      name,
      start,
      finish,
      nextStart,
      penalty,
      earlyBy: slack && say.amount(earlyBy(model, row, plan.start[row])),
      lateBy: slack && say.amount(lateBy(model, row, plan.start[row])),
      slackFrom: slack && say.value(slack.from),
      slackTo: slack && say.value(slack.to),
      bottleneck: isBottleneck[row] === 1,
      reason: slack
        ? machineReason(say, plan, row, causeOf(model, cover, row))
        : waiterReason(say, plan, row),
    };
  });
  return { machines, why: describeWhy(say, plan.worstPenalty, proofs) };
}
