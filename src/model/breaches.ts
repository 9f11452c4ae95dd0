import { valueOf, type Limit } from "./limits";
import type { Pricing } from "./penalty";
import type { Plan } from "./plan";
import { hasStarted } from "./problem";

/** A hard limit that a plan breaks, and the start or next start that breaks it. */
export interface Breach {
  readonly limit: Limit;
  readonly found: number;
}

/** The limits of one row, as the table has them, that a plan breaks. */
export function breachesOf(model: Pricing, plan: Plan, row: number): Breach[] {
  const { problem, tolerance } = model;
  const breaches: Breach[] = [];
  const check = (
    field: Limit["field"],
    found: number,
    kept: "from" | "until" | "exactly",
  ): void => {
    const over = found - valueOf(problem, { field, row });
    const isBroken =
      (kept !== "from" && over > tolerance) || (kept !== "until" && over < -tolerance);
    if (isBroken) breaches.push({ limit: { field, row }, found });
  };

  const start = plan.start[row];
  check("actualStart", start, "exactly");
  if (Number.isNaN(problem.fixedStart[row])) {
    check("earliestStart", start, "from");
    check("latestStart", start, "until");
    if (!hasStarted(problem, row)) check("now", start, "from");
  } else {
    check("fixedStart", start, "exactly");
  }
  check("nextEarliest", plan.nextStart[row], "from");
  check("nextLatest", plan.nextStart[row], "until");
  return breaches;
}
