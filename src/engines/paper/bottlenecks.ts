import { isMachine, leadTime, penaltyAt, penaltyBound, type Plan } from "../../model";
import { startFor } from "./minmax";
import { bestStart, meets, type StartRanges } from "./start-ranges";

/**
 * Shows that no plan is better: this machine cannot pay less within its own limits or, where `row`
 * is set, no feeder meets that row's Next earliest for less than this one pays.
 */
export interface Proof {
  readonly machine: number;
  readonly row?: number;
}

export interface Bottlenecks {
  /** 1 for each machine that pays the worst penalty because of a proof. */
  readonly isBottleneck: Uint8Array;
  /** Each is enough alone, so a better plan must ease them all. None when the optimum is 0. */
  readonly proofs: Proof[];
}

export function findBottlenecks(
  model: StartRanges,
  chosenLink: Int32Array,
  plan: Plan,
): Bottlenecks {
  const { rowCount, links } = model.problem;
  const isBottleneck = new Uint8Array(rowCount);
  const proofs: Proof[] = [];
  if (plan.worstPenalty === 0) return { isBottleneck, proofs };

  const worst = plan.penalty.indexOf(plan.worstPenalty);
  const floor = penaltyBound(model, worst, plan.start[worst], -1);
  const paysWorst = (machine: number, start: number): boolean =>
    penaltyAt(model, machine, start) > 0 && penaltyBound(model, machine, start, 1) >= floor;
  const isStuck = (machine: number): boolean => paysWorst(machine, bestStart(model, machine));

  for (let machine = 0; machine < rowCount; machine++) {
    if (!isMachine(model.problem, machine) || !isStuck(machine)) continue;
    isBottleneck[machine] = 1;
    proofs.push({ machine });
  }
  for (let row = 0; row < rowCount; row++) {
    const chosen = chosenLink[row];
    if (chosen < 0 || !paysWorst(links.feeder[chosen], startFor(model, row, chosen))) continue;
    let payer: number | undefined;
    for (let link = links.first[row]; link < links.first[row + 1]; link++) {
      const machine = links.feeder[link];
      if (!meets(model, row, link, plan.start[machine])) continue;
      isBottleneck[machine] = 1;
      payer ??= machine;
      // A feeder that pays this much anyway, with time to spare for the row, is a proof already.
      const spare =
        bestStart(model, machine) + leadTime(model.problem, link) - model.problem.nextEarliest[row];
      if (isStuck(machine) && spare > model.tolerance) payer = -1;
    }
    if (payer !== undefined && payer >= 0) proofs.push({ machine: payer, row });
  }
  return { isBottleneck, proofs };
}
