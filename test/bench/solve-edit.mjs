// Solves a shop, and then answers an edit to it from that plan, as the pane does.
import { createRequire } from "node:module";
import { optionsOf, planOf, tableOf } from "./shop-table.mjs";
import { answer } from "./support.mjs";

const { scheduleOf, solveRequest } = createRequire(import.meta.url)(
  "../../.cache/bench/pipeline.js",
);

function requestOf(shop) {
  const { resources, shifts, now } = optionsOf(shop);
  const [table, options] = [{ cells: tableOf(shop) }, { now, kind: "jobs" }];
  return { table, resources: { cells: resources }, shifts: { cells: shifts }, options };
}

await answer(async ({ original, shop }) => {
  const first = scheduleOf(await solveRequest(requestOf(original), {}));
  const lastPlan = {
    starts: first.operations.map(({ start }) => start),
    assignedTo: first.operations.map(({ assignedTo }) => assignedTo),
  };
  const request = requestOf(shop);
  const began = performance.now();
  const result = scheduleOf(await solveRequest(request, { lastPlan, isQuick: true }));
  const elapsed = performance.now() - began;
  return { plan: planOf(shop, result), earlier: planOf(original, first), elapsed };
});
