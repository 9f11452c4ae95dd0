import { findBottlenecks } from "../../engines/paper/bottlenecks";
import { causeOf } from "../../engines/paper/causes";
import { Cover } from "../../engines/paper/cover";
import type { Minmax } from "../../engines/paper/minmax";
import { slackOf } from "../../engines/paper/slack";
import { earlyBy, lateBy } from "../../model/penalty";
import type { Plan } from "../../model/plan";
import { isMachine } from "../../model/problem";
import type { Narrator } from "../narrator";
import type { ExplainedMachine, MachineResult, Why } from "../result";
import { machineReason, waiterReason } from "./reasons";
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
