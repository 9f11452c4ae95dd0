import type { Note } from "../../cells/grid";
import type { Planned } from "../../engines/engine";
import { cyclesWithin, periodWithin } from "../../engines/levels/cycles";
import { Holds, type Hold } from "../../engines/levels/holds";
import { earlyBy, lateBy, pricingOf } from "../../model/penalty";
import type { Plan } from "../../model/plan";
import { canRepeat, isMachine, type Problem } from "../../model/problem";
import type { Table } from "../../read/table/table";
import { machineResult } from "../machine-result";
import { Narrator, type CellOverride } from "../narrator";
import { waiterReason } from "../paper/reasons";
import type { Explained, Reporter } from "../reporter";
import type { ExplainedMachine } from "../result";
import { describeClash, type LinkRemover } from "./clashes";
import { Reasons } from "./reasons";
import { shopOf } from "./shop";
import { describeBound } from "./why";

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

function explain(say: Narrator, plan: Plan, solution: Planned): Explained {
  const { model, table } = say;
  const holds = new Holds(model, plan);
  const reasons = new Reasons(say, plan);
  const deciding = table.names.map((_, row) =>
    isMachine(model.problem, row) ? holds.deciding(row) : undefined,
  );
  const bottlenecks = bottlenecksOf(plan, solution, deciding);
  const machines = deciding.map((hold, row): ExplainedMachine => {
    const slack = isMachine(model.problem, row) ? holds.slack(row) : null;
    return Object.assign(machineResult(say, plan, row), {
      earlyBy: slack && say.amount(earlyBy(model, row, plan.start[row])),
      lateBy: slack && say.amount(lateBy(model, row, plan.start[row], plan.mode[row])),
      slackFrom: slack && say.value(slack.from),
      slackTo: slack && say.value(slack.to),
      bottleneck: bottlenecks.has(row),
      reason: slack ? reasons.of(row, hold) : waiterReason(say, plan, row),
    });
  });
  const shop = table.jobs && shopOf(say, plan, holds, reasons, deciding);
  return { machines, why: describeBound(say, plan, solution), shop };
}

function searchNotes(say: Narrator, plan: Plan, { status, bound, ticks }: Planned): Note[] {
  const tick = ticks && say.span(ticks.length);
  const messages = [
    status === "feasible" &&
      `The plan is valid, but not proven best: its worst penalty is ${say.penalty(plan.worstPenalty)}, and no plan's is below ${say.penalty(bound)}.`,
    ticks?.roundsUp &&
      `The search counts in whole ticks of ${tick}, so it left a little more room than some durations or lags need.`,
    ticks?.mayHideBetter &&
      `The search counts in whole ticks of ${tick}. A plan with starts between them could be a little better; a smaller step would show.`,
  ];
  return messages.flatMap((message) => (message ? { message, cells: [] } : []));
}

/** For job tables, and for machine tables that repeat. */
export function jobsReporter(
  table: Table,
  problem: Problem,
  written: Problem,
  without: LinkRemover,
  override?: CellOverride,
): Reporter {
  const say = new Narrator(table, pricingOf(problem), written, override);
  return {
    say,
    conflicts: ({ clashes }) => clashes.flatMap((clash) => describeClash(say, clash, without)),
    notes: (plan, solution) => searchNotes(say, plan, solution),
    explain: (plan, solution) => explain(say, plan, solution),
    repetition() {
      if (!canRepeat(problem)) return undefined;
      const { every } = problem;
      return {
        following:
          every < Infinity
            ? (starts) => starts.map((start) => start + every)
            : cyclesWithin(pricingOf(written)),
        period: () => periodWithin(problem),
      };
    },
  };
}
