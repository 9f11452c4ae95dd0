import { causeOf, Cover, findBottlenecks, slackOf } from "../../engines";
import { earlyBy, isMachine, lateBy, type Plan } from "../../model";
import { machineResult } from "../machine-result";
import type { ExplainedMachine, Why } from "../result";
import type { RelaxCurve } from "../review";
import type { PaperNarrator } from "./narrator";
import { machineReason, waiterReason } from "./reasons";
import { describeWhy } from "./why";

/** Each row of a plan with its slack and reason, and why no plan is better. */
export function explainPlan(
  say: PaperNarrator,
  chosenLink: Int32Array,
  plan: Plan,
): { machines: ExplainedMachine[]; why: Why; curve?: RelaxCurve } {
  const { model } = say;
  const cover = new Cover(model, plan.start);
  const { isBottleneck, proofs } = findBottlenecks(model, chosenLink, plan);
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
  return { machines, ...describeWhy(say, plan, proofs) };
}
