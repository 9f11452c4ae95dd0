import { Holds, type Hold, type Planned } from "../../engines";
import { earlyBy, isMachine, lateBy, type Plan } from "../../model";
import { machineResult } from "../machine-result";
import type { Narrator } from "../narrator";
import { waiterReason } from "../paper/reasons";
import type { ExplainedMachine, Why } from "../result";
import type { RelaxCurve, Shop } from "../review";
import { Reasons } from "./reasons";
import { shopOf } from "./shop";
import { describeBound, paysWorst } from "./why";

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

/** What holds each row where it is, that in words, and a job table's orders and resources. */
export function traceJobs(
  say: Narrator,
  plan: Plan,
): { holds: Holds; deciding: (Hold | undefined)[]; reasons: string[]; shop?: Shop } {
  const { model, table } = say;
  const holds = new Holds(model, plan);
  const words = new Reasons(say, plan);
  const hasWork = (row: number): boolean => isMachine(model.problem, row);
  const deciding = table.names.map((_, row) => (hasWork(row) ? holds.deciding(row) : undefined));
  const reasons = deciding.map((hold, row) =>
    hasWork(row) ? words.of(row, hold) : waiterReason(say, plan, row),
  );
  return {
    holds,
    deciding,
    reasons,
    shop: table.jobs && shopOf(say, plan, holds, words, deciding),
  };
}

/** That, with each row's slack and why no plan is better. */
export function explainJobs(say: Narrator, plan: Plan, solution: Planned): Explained {
  const { model } = say;
  const { holds, deciding, reasons, shop } = traceJobs(say, plan);
  const bottlenecks = bottlenecksOf(plan, solution, deciding);
  // A machine table flags those that pay the worst penalty, as it does without the option `every`.
  if (!shop) for (const row of bottlenecks) if (!paysWorst(plan, row)) bottlenecks.delete(row);
  const machines = reasons.map((reason, row): ExplainedMachine => {
    const slack = isMachine(model.problem, row) ? holds.slack(row) : null;
    return Object.assign(machineResult(say, plan, row), {
      earlyBy: slack && say.amount(earlyBy(model, row, plan.start[row])),
      lateBy: slack && say.amount(lateBy(model, row, plan.start[row], plan.mode[row])),
      slackFrom: slack && say.value(slack.from),
      slackTo: slack && say.value(slack.to),
      bottleneck: bottlenecks.has(row),
      reason,
    });
  });
  return { machines, why: describeBound(say, plan, solution), shop };
}
