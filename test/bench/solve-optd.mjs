// Solves a shop as a user would: as a table, with the library's `schedule`.
import { schedule } from "../../lib/index.js";
import { optionsOf, planOf, tableOf } from "./shop-table.mjs";
import { answer, peakMegabytes } from "./support.mjs";

await answer(async ({ shop, options }) => {
  const [table, ranges] = [tableOf(shop), optionsOf(shop)];
  const began = performance.now();
  const result = await schedule(table, { goal: "minmax", ...ranges, ...options });
  const elapsed = performance.now() - began;
  const { status, bound } = result;
  const plan = planOf(shop, result);
  return { plan, elapsed, bound, isProven: status === "optimal", memory: peakMegabytes() };
});
