import { useMemo, useState, type ReactElement } from "react";
import { rowKeysOf, type RowKey } from "../../../../edit";
import { locate, type Table } from "../../../../read";
import { withRepeats, type Schedule } from "../../../../report";
import { Board } from "../../board/Board";
import { Pins } from "../../board/Pins";
import { useWorkspace } from "../../state/workspace";
import { useLayout } from "../../ui/Layout";
import { Curve } from "./Curve";
import { Gantt } from "./Gantt";
import { Period } from "./Period";
import { Verdict, WhyNoBetter } from "./Verdict";

const FIRST_REPEATS = 3;
const NAMING_FIELDS = ["machine", "id", "step", "order", "duration"] as const;

/** The plan of the open table, with its reasons. A job table with no plan shows its pins. */
export function PlanView(): ReactElement | null {
  const { review, sheet, title } = useWorkspace();
  const { schedule, table, status } = review;
  if (!table) return null;
  if (!schedule) return table.jobs && status !== "invalid" ? <Pins table={table} /> : null;
  return <Plan key={`${sheet}!${title}`} schedule={schedule} table={table} />;
}

function Plan({ schedule: solved, table }: { schedule: Schedule; table: Table }): ReactElement {
  const layout = useLayout();
  const workspace = useWorkspace();
  const { request, review, select } = workspace;
  // The cycles of a plan that repeats need no solving.
  const [repeats, setRepeats] = useState(FIRST_REPEATS);
  const { cycleCount, setCycleCount } =
    solved.every === undefined ? workspace : { cycleCount: repeats, setCycleCount: setRepeats };
  const schedule = useMemo(() => withRepeats(solved, repeats), [solved, repeats]);

  // By key, so that the choice follows its row when the table is sorted or gains a row.
  const keys = rowKeysOf(request, table);
  const [chosenKey, setChosenKey] = useState<RowKey>();
  const chosen = chosenKey === undefined ? -1 : (keys.rowOf(chosenKey) ?? -1);
  const onChoose = (row: number, isPressed = true): void => {
    setChosenKey(row < 0 ? undefined : keys.keyOf(row));
    if (row < 0 || !isPressed) return;
    // An order that was expanded has one row in the table, and its steps lie on another sheet.
    const fields = request.routings ? (["order", ...NAMING_FIELDS] as const) : NAMING_FIELDS;
    const cell = fields.map((field) => locate(table, field, row)).find(Boolean);
    if (cell) select(cell);
  };
  const shared = { schedule, scale: table.scale, cycleCount, setCycleCount, onChoose };
  return (
    <>
      {schedule.shop ? (
        <Board {...shared} table={table} chosen={chosen} />
      ) : (
        <div className={layout.stack}>
          <Verdict {...shared} />
          <Gantt {...shared} chosen={chosen} />
        </div>
      )}
      <WhyNoBetter why={schedule.why} isProven={review.status === "optimal"}>
        {schedule.curve && <Curve {...shared} curve={schedule.curve} />}
      </WhyNoBetter>
      {(!schedule.shop || schedule.every !== undefined || table.links.feeder.length > 0) && (
        <Period {...shared} />
      )}
    </>
  );
}
