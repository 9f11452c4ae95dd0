import type { Pricing } from "./penalty";
import { tidy } from "./precision";

/** Each machine's start in the following cycle: the later of its next start and its own finish. */
export function followingCycle(pricing: Pricing, starts: Float64Array): Float64Array {
  const { duration, links } = pricing.problem;
  const finish = starts.map((start, row) => start + duration[row]);
  return finish.map((own, row) => {
    let next = own;
    for (let link = links.first[row]; link < links.first[row + 1]; link++) {
      next = Math.max(next, finish[links.feeder[link]] + links.lag[link]);
    }
    return tidy(pricing, next);
  });
}
