import type { TimeScale } from "../../../../read";
import type { Schedule } from "../../../../report";

/** What every part of the plan's view is given. */
export interface PlanProps {
  schedule: Schedule;
  scale: TimeScale;
  /** How many cycles `schedule` covers. */
  cycleCount: number;
  setCycleCount(count: number): void;
  /** Shows a row in the chart, and selects its cell unless the keyboard is only passing through. */
  onChoose(row: number, isPressed?: boolean): void;
}
