import { Body1, Caption1, Select } from "@fluentui/react-components";
import { type ReactElement } from "react";
import { LIMITS } from "../../read/limits";
import { spanText } from "../../report/words";
import { Hint } from "../precedence/Hint";
import { useWorkspace } from "../workspace";
import { Links, useCardStyles, type PlanProps } from "./parts";

const CYCLE_COUNTS = [1, 2, 3, 4, 5, 6, 8, 10, 12];

/** How many cycles the chart shows. */
export function CycleChooser({ rowCount }: { rowCount: number }): ReactElement {
  const { cycleCount, setCycleCount } = useWorkspace();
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
          {count === 1 ? "1 cycle" : `${count} cycles`}
        </option>
      ))}
    </Select>
  );
}

/** The shortest cycle time that can be kept up, and the loop of machines that sets it. */
export function Period({ schedule, scale, onChoose }: PlanProps): ReactElement | null {
  const { card } = useCardStyles();
  const { cycleCount } = useWorkspace();
  const { period, criticalLoop, rows } = schedule;
  if (period === null) return null;
  const isAlone = criticalLoop.length === 1;
  return (
    <section aria-label="Cycle time" className={card}>
      <Body1>
        Cycles can repeat every <strong>{spanText(scale, period)}</strong> at best.
      </Body1>
      <Caption1>
        {isAlone ? "The pace is set by " : "The pace is set by the loop "}
        <Links
          items={criticalLoop}
          separator=" → "
          textOf={(row) => rows[row].name}
          onClick={onChoose}
        />
        {isAlone ? " alone." : `, and back to ${rows[criticalLoop[0]].name}.`}
      </Caption1>
      {cycleCount > 1 && (
        <Hint>
          Limits and windows bind the first cycle only. After it, a machine starts as soon as it and
          all that it waits for have finished.
        </Hint>
      )}
    </section>
  );
}
