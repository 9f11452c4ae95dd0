import { listed } from "../../cells";
import { bestStart, overrunOf, upperLimitOf, type Proof } from "../../engines";
import {
  earlyBy,
  earlyCost,
  lateBy,
  lateCost,
  lowerLimitOf,
  pinOf,
  valueOf,
  type Limit,
  type Plan,
} from "../../model";
import { HEADERS } from "../../read";
import type { Why } from "../result";
import type { RelaxCurve } from "../review";
import { gainOf } from "./gains";
import type { PaperNarrator } from "./narrator";

/** One proof in words: what cannot be helped, and the limits of which easing any one would help. */
interface Argument {
  readonly claim: string;
  readonly limits: Limit[];
}

const MOST_PROOFS_NAMED = 3;

function rowArgument(say: PaperNarrator, machine: number, row: number): Argument {
  const limit: Limit = { field: "nextEarliest", row };
  const { first } = say.model.problem.links;
  const way = first[row + 1] - first[row] === 1 ? "only" : "cheapest";
  return {
    claim:
      `${say.name(row)} must not be ready before ${say.cite(limit)}, and the ${way} way to keep ` +
      `that is for ${say.name(machine)} to finish late`,
    limits: [limit, { field: "windowEnd", row: machine }],
  };
}

function machineArgument(say: PaperNarrator, machine: number): Argument {
  const { model } = say;
  const { problem } = model;
  const name = say.name(machine);
  const start = bestStart(model, machine);
  const early = earlyBy(model, machine, start);
  const late = lateBy(model, machine, start);
  const isLate = lateCost(problem, machine, late) >= earlyCost(problem, machine, early);
  const opens: Limit = { field: "windowStart", row: machine };
  const closes: Limit = { field: "windowEnd", row: machine };
  const miss = isLate ? `finishes ${say.span(late)} late` : `starts ${say.span(early)} early`;
  const window = isLate ? closes : opens;

  const pin = pinOf(problem, machine);
  if (pin?.field === "actualStart") {
    return { claim: `${name} started at ${say.cite(pin)}, so it ${miss}`, limits: [window] };
  }
  if (pin)
    return { claim: `${name} is fixed at ${say.cite(pin)}, so it ${miss}`, limits: [pin, window] };

  const isFirst = start <= model.lowest[machine] + model.tolerance;
  const isLast = start >= model.highest[machine] - model.tolerance;
  const overrun = overrunOf(problem, machine);
  if (overrun > model.tolerance && Math.abs(start - model.ideal[machine]) <= model.tolerance) {
    // Widening one end of the window helps only if the start can move towards it.
    const limits = isFirst === isLast ? [closes, opens] : [isFirst ? closes : opens];
    return { claim: `${name} runs ${say.span(overrun)} longer than its window`, limits };
  }
  if (isLate && isFirst) {
    const limit = lowerLimitOf(model, machine);
    const claim = `${name} cannot start before ${say.cite(limit)}, so it ${miss}`;
    return { claim, limits: [limit, window] };
  }
  if (!isLate && isLast) {
    const limit = upperLimitOf(model, machine);
    const waiter = limit.row === machine ? "its own next cycle" : say.name(limit.row);
    const duty = limit.field === "nextLatest" ? `let ${waiter} be ready` : "start";
    return {
      claim: `${name} must ${duty} by ${say.cite(limit)}, so it ${miss}`,
      limits: [limit, window],
    };
  }
  return {
    claim: `on steps of ${say.span(model.step)}, ${name} ${miss} at best`,
    limits: [window],
  };
}

/** Each limit with the way to move it and, where that alone helps, how far and for what gain. */
function advice(
  say: PaperNarrator,
  plan: Plan,
  machine: number,
  limits: Limit[],
): { text: string; curve?: RelaxCurve } {
  const { model } = say;
  const early = earlyBy(model, machine, plan.start[machine]);
  const late = lateBy(model, machine, plan.start[machine]);
  let curve: RelaxCurve | undefined;
  const moves = limits.flatMap((limit) => {
    if (limit.field === "now") return [];
    const isLower =
      limit.field === "fixedStart"
        ? late > early
        : ["earliestStart", "windowStart", "nextEarliest"].includes(limit.field);
    const move = `the ${HEADERS[limit.field]} of ${say.name(limit.row)} (${say.cell(limit)})`;
    const way = isLower ? "earlier" : "later";
    const gain = gainOf(say, limit, (isLower ? -1 : 1) * (early + late + model.step));
    if (!gain || gain.optimum >= plan.worstPenalty * (1 - 1e-9)) return `${move} ${way}`;
    curve ??= gain.curve;
    const amount = say.span(Math.abs(gain.to - valueOf(say.written, limit)));
    return `${move} ${way} by ${amount} for a worst penalty of ${say.penalty(gain.optimum)}`;
  });
  return { text: moves.join(", or "), curve };
}

/** The reason that no plan is better, and the limits to relax for one that is. */
export function describeWhy(
  say: PaperNarrator,
  plan: Plan,
  proofs: readonly Proof[],
): { why: Why; curve?: RelaxCurve } {
  if (proofs.length === 0) {
    return {
      why: { reason: "No machine pays a penalty, so no plan can do better.", relax: "", cells: [] },
    };
  }
  const [main, ...others] = proofs
    .slice(0, MOST_PROOFS_NAMED)
    .map(({ machine, row }) =>
      row === undefined ? machineArgument(say, machine) : rowArgument(say, machine, row),
    );
  const rest = proofs.slice(1).map(({ machine, row }) => say.name(row ?? machine));
  const also =
    rest.length > 0
      ? ` The limits of ${listed([...new Set(rest)])} cost as much, so ease those too.`
      : "";
  const { text, curve } = advice(say, plan, proofs[0].machine, main.limits);
  const why = {
    reason: `No plan has a worst penalty below ${say.penalty(plan.worstPenalty)}: ${main.claim}.`,
    relax: `To do better, move ${text}.${also}`,
    cells: say.cells([...main.limits, ...others.flatMap(({ limits }) => limits)]),
  };
  return { why, curve };
}
