import type { Finding, Source } from "../cells";
import { isMachine, modesFor, planOf, verify } from "../model";
import { readTimesByRow } from "../read";
import { breachText, machineResult, type Score } from "../report";
import { usesNamed } from "./modes";
import { refused, type Outcome } from "./outcome";
import { overflow } from "./refusals";
import { resultWith } from "./verdict";

function unscored(invalid: Outcome): Score {
  return { ...resultWith<never>(invalid, []), optimalWorstPenalty: null };
}

/** Judges someone's own starts. A table with no plan can still be scored. */
export function scoreOf(outcome: Outcome, starts: Source): Score {
  if (outcome.status === "invalid") return unscored(outcome);
  const { table } = outcome;
  const { say } = outcome.reporter;
  const { times, cellAt, faults, assigned = [] } = readTimesByRow(starts, table);
  if (faults.length > 0) return unscored(refused(outcome, faults));
  const misplaced = table.names.flatMap((_, row): Finding[] => {
    const isMissing = Number.isNaN(times[row]);
    if (isMissing !== isMachine(say.written, row)) return [];
    const cause = isMissing
      ? `has no start. Give one for every ${table.jobs ? "operation" : "machine"}`
      : "only waits, so leave its start blank";
    return [{ message: `${cellAt(row)}: ${say.name(row)} ${cause}.`, cells: [cellAt(row)] }];
  });
  if (misplaced.length > 0) return unscored(refused(outcome, misplaced));

  const best = "plan" in outcome ? outcome.plan : undefined;
  const isBest = best?.start.every((start, row) => !(Math.abs(start - times[row]) > 1e-3));
  const isNamed = usesNamed(
    table,
    assigned.map((one) => one?.text.split(";") ?? null),
  );
  const mode = modesFor(say.written, times, (row, way, index) =>
    assigned[row] ? isNamed(row, way) : Boolean(isBest) && index === best?.mode[row],
  );
  const plan = planOf(say.model, times, mode);
  const overflows = overflow(say, plan);
  if (overflows.length > 0 && plan.finish.every((finish) => finish !== Infinity))
    return unscored(refused(outcome, overflows));

  const machines = table.names.map((_, row) =>
    Object.assign(machineResult(say, plan, row), {
      optimalPenalty: best ? machineResult(say, best, row).penalty : null,
      brokenLimits: [] as string[],
    }),
  );
  for (const breach of verify({ ...say.model, problem: say.written }, plan, true)) {
    const text = breachText(say, plan, breach);
    machines[breach.row].brokenLimits.push(`${text[0].toUpperCase()}${text.slice(1)}.`);
  }
  const isProven =
    best &&
    plan.worstPenalty <= (outcome.bound ?? 0) * (1 + 1e-9) &&
    verify(say.model, plan).length === 0;
  return {
    ...resultWith(outcome, machines),
    status: table.kind === "machines" || isProven ? "optimal" : "feasible",
    worstPenalty: plan.worstPenalty,
    totalPenalty: plan.totalPenalty,
    optimalWorstPenalty: best?.worstPenalty ?? null,
  };
}
