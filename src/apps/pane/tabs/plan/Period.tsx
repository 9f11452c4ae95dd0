import { Body1, Select } from "@fluentui/react-components";
import { type ReactElement } from "react";
import { counted, LIMITS } from "../../../../cells";
import { Hint } from "../../ui/Hint";
import { Section, useLayout } from "../../ui/Layout";
import { Links } from "./Links";
import type { PlanProps } from "./plan-props";
import { lengthText } from "./row-words";

const CYCLE_COUNTS = [1, 2, 3, 4, 5, 6, 8, 10, 12];

/** How many cycles the chart shows. */
export function CycleChooser({ schedule, cycleCount, setCycleCount }: PlanProps): ReactElement {
  const rowCount = schedule.rows.length;
  const counts = CYCLE_COUNTS.filter((count) => (count + 1) * rowCount <= LIMITS.resultCells);
  return (
    <Select
      size="small"
      aria-label="Cycles shown"
      value={cycleCount}
      onChange={(_, { value }) => setCycleCount(Number(value))}
    >
      {counts.map((count) => (
        <option key={count} value={count}>
          {counted(count, "cycle")}
        </option>
      ))}
    </Select>
  );
}

/** The shortest cycle time that can be kept up, and the loop of machines that sets it. */
export function Period({ schedule, scale, cycleCount, onChoose }: PlanProps): ReactElement | null {
  const layout = useLayout();
  const { period, criticalLoop, rows, every } = schedule;
  if (period === null && every === undefined) return null;
  const isAlone = criticalLoop.length === 1;
  return (
    <Section title="Cycle time">
      {every !== undefined && (
        <Body1 className={layout.text}>
          This plan repeats every <strong>{lengthText(scale, every)}</strong>. The chart gives the
          idle time in each cycle.
        </Body1>
      )}
      {period !== null && criticalLoop.length > 0 && (
        <Body1 className={layout.text}>
          Cycles can repeat every <strong>{lengthText(scale, period)}</strong> at best.{" "}
          {isAlone ? "The pace is set by " : "The pace is set by the loop "}
          <Links
            items={criticalLoop}
            separator=" → "
            textOf={(row) => rows[row].name}
            onClick={onChoose}
          />
          {isAlone ? " alone." : `, and back to ${rows[criticalLoop[0]].name}.`}
        </Body1>
      )}
      {cycleCount > 1 && every === undefined && (
        <Hint>
          Limits and windows bind the first cycle only. After it, a machine starts as soon as it and
          all that it waits for have finished.
        </Hint>
      )}
    </Section>
  );
}
