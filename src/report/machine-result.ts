import type { Plan } from "../model/plan";
import type { Narrator } from "./narrator";
import type { MachineResult } from "./result";

export function machineResult(say: Narrator, plan: Plan, row: number): MachineResult {
  return {
    name: say.table.names[row],
    start: say.value(plan.start[row]),
    finish: say.value(plan.finish[row]),
    nextStart: say.value(plan.nextStart[row]),
    penalty: Number.isNaN(plan.penalty[row]) ? null : plan.penalty[row],
  };
}
