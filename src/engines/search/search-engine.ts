import type { Problem } from "../../model/problem";
import type { Controls, Engine, Planned, Solution } from "../engine";
import { Budget } from "./budget";
import type { Found } from "./incumbent";
import { isExact, placementOf, scheduleOf, ticksOf } from "./instance";
import { instanceOf } from "./instance-compile";
import { Lane } from "./lane";
import { firstPlans } from "./list/first-plans";
import { settle } from "./list/settle";
import { Pace } from "./pace";
import { Portfolio } from "./portfolio";

async function solve(problem: Problem, controls: Controls): Promise<Solution> {
  const { goal, warmStart, onImprove } = controls;
  const budget = new Budget(controls, problem.rowCount);
  const pace = new Pace(controls.stop);
  const instance = instanceOf(problem);
  const unknown: Solution = { status: "unknown", bound: 0, ticks: ticksOf(instance) };
  if (instance.operations.some((row) => instance.ways[row].length === 0)) return unknown;
  const warm = warmStart && scheduleOf(instance, warmStart);
  const setup = { instance, seed: 0, countsTotal: goal !== "minmax" || !warm };
  const lane = new Lane(setup);
  const { incumbent } = lane;

  const plannedOf = (found: Found): Planned => ({
    ...placementOf(instance, found.schedule),
    status: found.worst === 0 && isExact(instance) ? "optimal" : "feasible",
    bound: 0,
    evidence: { kind: "search" },
    ticks: ticksOf(instance),
  });
  let reported: Found | undefined;
  const report = (): void => {
    if (incumbent.best && incumbent.best !== reported)
      onImprove?.(plannedOf((reported = incumbent.best)));
  };
  await pace.drive(firstPlans(lane.builder, incumbent, warm), report);
  await new Portfolio(lane, setup, controls, budget, pace, report).run();
  return incumbent.best ? plannedOf(settle(instance, incumbent.best, warm)) : unknown;
}

/** For tables whose operations share resources. */
export const searchEngine: Engine = {
  supports: (problem) => problem.kind === "jobs" && problem.every === Infinity,
  isInstant: () => false,
  solve,
};
