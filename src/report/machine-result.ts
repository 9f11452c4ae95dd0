import { tidy, type Plan } from "../model";
import { spanToCell } from "../read";
import type { Narrator } from "./narrator";
import type { MachineResult } from "./result";

export function machineResult(say: Narrator, plan: Plan, row: number): MachineResult {
  const result: MachineResult = {
    name: say.table.names[row],
    start: say.value(plan.start[row]),
    finish: say.value(plan.finish[row]),
    nextStart: say.value(plan.nextStart[row]),
    penalty: Number.isNaN(plan.penalty[row]) ? null : plan.penalty[row],
  };
  const idle = say.written.every - (plan.finish[row] - plan.start[row]);
  if (idle < Infinity) result.idle = spanToCell(say.table.scale, tidy(say.model, idle));
  return result;
}
