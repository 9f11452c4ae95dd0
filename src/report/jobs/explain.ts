import type { Planned } from "../../engines/engine";
import { Holds, type Hold } from "../../engines/levels/holds";
import { earlyBy, lateBy } from "../../model/penalty";
import type { Plan } from "../../model/plan";
import { isMachine } from "../../model/problem";
import { machineResult } from "../machine-result";
import type { Narrator } from "../narrator";
import { waiterReason } from "../paper/reasons";
import type { ExplainedMachine, Why } from "../result";
import type { RelaxCurve, Shop } from "../review";
import { Reasons } from "./reasons";
import { shopOf } from "./shop";
import { describeBound } from "./why";

export interface Explained {
  readonly machines: ExplainedMachine[];
  readonly why: Why;
  readonly curve?: RelaxCurve;
  /** For a job table. */
  readonly shop?: Shop;
}

/** The rows of the proof, or else the chain behind the row that pays most. */
function bottlenecksOf(
  plan: Plan,
  { evidence, status }: Planned,
  deciding: readonly (Hold | undefined)[],
): Set<number> {
  if (plan.worstPenalty === 0) return new Set();
  if (status === "optimal" && evidence.kind === "clash") return new Set(evidence.rows);
  const chain = new Set([plan.penalty.indexOf(plan.worstPenalty)]);
  for (const row of chain) {
    const hold = deciding[row];
    if (hold && hold.kind !== "limit") chain.add(hold.other);
  }
  return chain;
}

/** Each row of a plan with its slack and reason, why no plan is better, and the orders and resources. */
export function explainJobs(
  say: Narrator,
  plan: Plan,
  solution: Planned,
  withSlack = true,
): Explained {
  const { model, table } = say;
  const holds = new Holds(model, plan);
  const reasons = new Reasons(say, plan);
  const deciding = table.names.map((_, row) =>
    isMachine(model.problem, row) ? holds.deciding(row) : undefined,
  );
  const bottlenecks = bottlenecksOf(plan, solution, deciding);
  const machines = deciding.map((hold, row): ExplainedMachine => {
    const hasWork = isMachine(model.problem, row);
    const slack = hasWork && withSlack ? holds.slack(row) : null;
    return Object.assign(machineResult(say, plan, row), {
      earlyBy: hasWork ? say.amount(earlyBy(model, row, plan.start[row])) : null,
      lateBy: hasWork ? say.amount(lateBy(model, row, plan.start[row], plan.mode[row])) : null,
      slackFrom: slack && say.value(slack.from),
      slackTo: slack && say.value(slack.to),
      bottleneck: bottlenecks.has(row),
      reason: hasWork ? reasons.of(row, hold) : waiterReason(say, plan, row),
    });
  });
  const shop = table.jobs && shopOf(say, plan, holds, reasons, deciding);
  return { machines, why: describeBound(say, plan, solution), shop };
}
