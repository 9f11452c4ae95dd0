// Solves a shop with CP-SAT, which job-tables.mjs has installed in the folder `home`.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { planByDueDate, workedBy } from "./plants.mjs";
import { answer } from "./support.mjs";

const ENTRY = "node_modules/or-tools-wasm/build/javascript/node/cp-sat.js";

/** One interval for an operation, and an optional one for each way if it has a choice. */
function addOperation(model, { ways }, horizon, uses) {
  const start = model.newIntVar(0, horizon, "");
  const book = ({ demands }, interval) => {
    for (const [resource, amount] of demands) uses[resource].push({ interval, amount });
  };
  if (ways.length === 1) {
    book(ways[0], model.newFixedSizeIntervalVar(start, ways[0].duration, ""));
    return { start, end: start.plus(ways[0].duration), chosen: [] };
  }
  const durations = ways.map(({ duration }) => duration);
  const length = model.newIntVar(Math.min(...durations), Math.max(...durations), "");
  const end = model.newIntVar(0, horizon, "");
  model.newIntervalVar(start, length, end, "");
  const chosen = ways.map((way) => {
    const isChosen = model.newBoolVar("");
    model.add(length.eq(way.duration)).onlyEnforceIf(isChosen);
    book(way, model.newOptionalFixedSizeIntervalVar(start, way.duration, isChosen, ""));
    return isChosen;
  });
  model.addExactlyOne(chosen);
  return { start, end, chosen };
}

await answer(async ({ shop, seconds, home, workers }) => {
  const { CpModel, CpSolver } = await import(pathToFileURL(path.join(home, ENTRY)).href);
  const { operations, capacities, hasShifts } = shop;
  const model = new CpModel();
  const longest = ({ ways }) => Math.max(...ways.map(({ duration }) => duration));
  const horizon = operations.reduce((sum, operation) => sum + longest(operation), 0);
  const uses = capacities.map(() => []);
  const tasks = operations.map((operation) => addOperation(model, operation, horizon, uses));
  const worst = model.newIntVar(0, horizon, "");
  const feeders = new Set(operations.flatMap(({ after }) => after));
  operations.forEach(({ after, due }, at) => {
    for (const feeder of after) model.add(tasks[at].start.ge(tasks[feeder].end));
    if (!feeders.has(at)) model.add(worst.plus(hasShifts ? workedBy(due) : 0).ge(tasks[at].end));
  });
  uses.forEach((list, resource) => {
    const intervals = list.map(({ interval }) => interval);
    if (capacities[resource] === 1) model.addNoOverlap(intervals);
    else
      model.addCumulative(
        intervals,
        list.map(({ amount }) => amount),
        capacities[resource],
      );
  });
  model.minimize(worst);
  for (const [at, { start, way }] of (hasShifts ? planByDueDate(shop) : []).entries()) {
    model.addHint(tasks[at].start, start);
    tasks[at].chosen.forEach((isChosen, index) => model.addHint(isChosen, index === way));
  }

  // Loading the solver is not part of its time.
  await new CpSolver().solve(new CpModel(), { numSearchWorkers: 1 });
  const solver = new CpSolver();
  const began = performance.now();
  const status = solver.statusName(
    await solver.solve(model, { numSearchWorkers: workers, maxTimeInSeconds: seconds }),
  );
  const elapsed = performance.now() - began;
  if (status !== "OPTIMAL" && status !== "FEASIBLE") return { elapsed };
  const plan = tasks.map(({ start, chosen }) => ({
    start: solver.value(start),
    way: Math.max(
      0,
      chosen.findIndex((isChosen) => solver.booleanValue(isChosen)),
    ),
  }));
  return { plan, elapsed, isProven: status === "OPTIMAL" };
});
