import { Select } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { chartSpan, orderRows, type RowOrder } from "../../../../report";
import { Hint } from "../../ui/Hint";
import { useLayout } from "../../ui/Layout";
import { RowSearch } from "../../ui/RowSearch";
import { useMatches } from "../../ui/use-matches";
import { ChartList, ChartTools } from "./Chart";
import { GanttRow, rowHeightIn } from "./GanttRow";
import { Legend } from "./Legend";
import { CycleChooser } from "./Period";
import { RowDetails } from "./RowDetails";
import { Stripes } from "./Shapes";
import type { PlanProps } from "./plan-props";
import { useFrame } from "./use-frame";
import { useZoom } from "./use-zoom";

/** The chart, its controls and its legend, and the details of the row chosen in it (or -1). */
export function Gantt(props: PlanProps & { chosen: number }): ReactElement {
  const { schedule, scale, chosen, onChoose } = props;
  const { rows } = schedule;
  const layout = useLayout();
  const [order, setOrder] = useState<RowOrder>("table");
  const [search, setSearch] = useState("");
  const names = useMemo(() => rows.map((row) => row.name), [rows]);
  const ordered = useMemo(() => orderRows(rows, order), [rows, order]);
  const shown = useMatches(names, ordered, search);

  const whole = useMemo(() => chartSpan(scale, rows), [scale, rows]);
  const hasChosen = chosen >= 0;
  const { start, finish, nextStart = null } = rows[hasChosen ? chosen : (shown[0] ?? 0)] ?? {};
  const from = start ?? nextStart ?? whole.from;
  const zoom = useZoom(whole, { id: chosen, from, to: finish ?? from });
  const [frame, ruler] = useFrame(scale, zoom.view);

  return (
    <section aria-label="Gantt chart" className={layout.stack}>
      <Stripes />
      <ChartTools zoom={zoom}>
        <Select
          size="small"
          aria-label="Order of rows"
          value={order}
          onChange={(_, { value }) => setOrder(value as RowOrder)}
        >
          <option value="table">Table order</option>
          <option value="start">By start</option>
          <option value="penalty">By penalty</option>
        </Select>
        <CycleChooser {...props} />
      </ChartTools>
      <RowSearch value={search} onChange={setSearch} total={rows.length} found={shown.length} />
      <ChartList
        {...{ scale, frame, ruler, zoom }}
        label="Rows of the plan"
        count={shown.length}
        rowHeight={rowHeightIn(frame)}
        choosing={{
          active: shown.indexOf(chosen),
          onChoose: (index, isPressed) => onChoose(shown[index], isPressed),
        }}
        renderRow={(index) => (
          <GanttRow
            row={rows[shown[index]]}
            scale={scale}
            frame={frame}
            guide={hasChosen ? nextStart : null}
          />
        )}
      />
      <Legend rows={rows} />
      {hasChosen && <RowDetails {...props} />}
      <Hint>
        {!hasChosen && "Select a row to see why it starts when it does. "}
        Bars may overlap: links hold back only the next cycle. To queue work on shared machines or
        crews, use a job table.
      </Hint>
    </section>
  );
}
