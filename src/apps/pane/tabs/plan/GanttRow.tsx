import { makeStyles, tokens } from "@fluentui/react-components";
import { FlagFilled, Pin12Filled } from "@fluentui/react-icons";
import { memo, type ReactElement } from "react";
import type { TimeScale } from "../../../../read";
import { rowShapes, type ScheduleRow } from "../../../../report";
import { ChartRow, chartRowHeight } from "./ChartRow";
import { Shapes, TRACK_HEIGHT } from "./Shapes";
import { idleText, missText, spokenRow } from "./row-words";
import type { Frame } from "./use-frame";

export function rowHeightIn(frame: Frame): number {
  return chartRowHeight(frame, TRACK_HEIGHT);
}

const useStyles = makeStyles({
  worst: { color: tokens.colorPaletteRedForeground1, flexShrink: 0, verticalAlign: "-2px" },
});

interface GanttRowProps {
  row: ScheduleRow;
  scale: TimeScale;
  frame: Frame;
  /** A time to rule a line at, through every row. */
  guide: number | null;
}

export const GanttRow = memo(function GanttRow({ row, scale, frame, guide }: GanttRowProps) {
  const facts = [missText(scale, row), idleText(scale, row)].filter(Boolean).join(", ");
  return (
    <ChartRow
      {...{ frame, guide }}
      trackHeight={TRACK_HEIGHT}
      name={row.name}
      spoken={spokenRow(scale, row)}
      aside={row.start === null ? "only waits" : facts}
      icons={
        <>
          {row.pinned && <Pin12Filled />}
          {row.bottleneck && <WorstFlag />}
        </>
      }
    >
      <Shapes {...rowShapes(row, frame.view)} width={frame.width} />
    </ChartRow>
  );
});

/** Marks a machine that sets the worst penalty. */
export function WorstFlag(): ReactElement {
  return <FlagFilled className={useStyles().worst} />;
}
