import { useState, type ReactElement } from "react";
import { cellOf } from "../../../../read/table/locate";
import type { Table } from "../../../../read/table/table";
import type { Schedule } from "../../../../report/review";
import { useWorkspace } from "../../state/workspace";
import { useLayout } from "../../ui/Layout";
import { Gantt } from "./Gantt";
import { Period } from "./Period";
import { Verdict, WhyNoBetter } from "./Verdict";

/** The plan of the open table, with its reasons. Draws nothing while the table has no plan. */
export function PlanView(): ReactElement | null {
  const { review, sheet, title } = useWorkspace();
  if (!review.schedule || !review.table) return null;
  return <Plan key={`${sheet}!${title}`} schedule={review.schedule} table={review.table} />;
}

function Plan({ schedule, table }: { schedule: Schedule; table: Table }): ReactElement {
  const layout = useLayout();
  const { select } = useWorkspace();
  // By name, so that the choice follows its machine when the table is sorted or gains a row.
  const [chosenName, setChosenName] = useState<string>();
  const chosen = schedule.rows.findIndex((row) => row.name === chosenName);
  const choose = (row: number, isPressed = true): void => {
    setChosenName(schedule.rows[row].name);
    const cells = (["machine", "id", "duration"] as const).map((field) =>
      cellOf(table.layout, field, row),
    );
    const cell = cells.find((address) => address !== undefined);
    if (cell && isPressed) select(cell);
  };
  const shared = { schedule, scale: table.scale, onChoose: choose };
  return (
    <>
      <div className={layout.stack}>
        <Verdict {...shared} />
        <Gantt {...shared} chosen={chosen} />
      </div>
      <WhyNoBetter why={schedule.why} />
      <Period {...shared} />
    </>
  );
}
