import { faultOfWhole, faultSoFar, runOf, type Run } from "./job-checker";
import type { Shop } from "./job-shop";

/**
 * The least worst penalty, and the least total with it, over every start on a grid up to a horizon and
 * every option. Undefined if no such plan is valid.
 */
export function bruteForce(shop: Shop, grid: number, horizon: number) {
  const candidates = shop.operations.map((operation, row) => {
    const pin = operation.actualStart ?? operation.fixedStart;
    const times = Array.from({ length: Math.floor(horizon / grid) + 1 }, (_, at) => at * grid);
    return (pin === undefined ? times : [pin])
      .flatMap((start) => operation.options.map((_, option) => runOf(shop, row, { start, option })))
      .filter((run) => !run.fault)
      .sort((one, other) => one.penalty - other.penalty);
  });
  if (candidates.some((runs) => runs.length === 0)) return undefined;

  let best: { worst: number; total: number } | undefined;
  const runs: Run[] = [];
  const extend = (worst: number, total: number) => {
    const rest = candidates.slice(runs.length).map(([cheapest]) => cheapest.penalty);
    const leastWorst = Math.max(worst, ...rest);
    const leastTotal = rest.reduce((sum, penalty) => sum + penalty, total);
    if (best && leastWorst > best.worst - 1e-9) {
      if (leastWorst > best.worst + 1e-9 || leastTotal > best.total - 1e-9) return;
    }
    if (faultSoFar(shop, runs)) return;
    if (rest.length === 0 && !faultOfWhole(shop, runs)) best = { worst, total };
    for (const run of candidates[runs.length] ?? []) {
      runs.push(run);
      extend(Math.max(worst, run.penalty), total + run.penalty);
      runs.pop();
    }
  };
  extend(0, 0);
  return best;
}
