import { Button, makeStyles, Select, Slider, tokens } from "@fluentui/react-components";
import { ZoomIn16Regular, ZoomOut16Regular } from "@fluentui/react-icons";
import { useMemo, useState, type ReactElement } from "react";
import { chartSpan, orderRows, zoomedSpan, type RowOrder } from "../../../../report/chart/gantt";
import { timeText } from "../../../../report/words";
import { Hint } from "../../ui/Hint";
import { useLayout } from "../../ui/Layout";
import { RowSearch } from "../../ui/RowSearch";
import { VirtualList } from "../../ui/VirtualList";
import { useCardStyles } from "../../ui/card";
import { useMatches } from "../../ui/use-matches";
import { Axis, axisHeightIn, GanttRow, rowHeightIn } from "./GanttRow";
import { Legend } from "./Legend";
import { CycleChooser } from "./Period";
import { RowDetails } from "./RowDetails";
import { Stripes } from "./Shapes";
import type { PlanProps } from "./plan-props";
import { useFrame } from "./use-frame";

const MOST_ZOOM = 1024;
/** How many steps of the slider move the view by its own length. */
const PAN_STEPS = 10;

const useStyles = makeStyles({
  tools: { display: "flex", alignItems: "center", columnGap: tokens.spacingHorizontalXS },
  zoom: { display: "flex", marginLeft: "auto" },
  ruler: { height: "100%" },
});

/** The chart, its controls and its legend, and the details of the row chosen in it (or -1). */
export function Gantt(props: PlanProps & { chosen: number }): ReactElement {
  const { schedule, scale, chosen, onChoose } = props;
  const { rows } = schedule;
  const [styles, layout, { outlined }] = [useStyles(), useLayout(), useCardStyles()];
  const [order, setOrder] = useState<RowOrder>("table");
  const [search, setSearch] = useState("");
  const names = useMemo(() => rows.map((row) => row.name), [rows]);
  const ordered = useMemo(() => orderRows(rows, order), [rows, order]);
  const shown = useMatches(names, ordered, search);

  const [zoom, setZoom] = useState(1);
  const [panned, setPanned] = useState<{ chosen: number; centre: number }>();
  const whole = useMemo(() => chartSpan(scale, rows), [scale, rows]);
  const { start, finish, nextStart = null } = rows[chosen >= 0 ? chosen : (shown[0] ?? 0)] ?? {};
  const ownCentre = typeof start === "number" ? (start + finish!) / 2 : (nextStart ?? whole.from);
  const centre = panned?.chosen === chosen ? panned.centre : ownCentre;
  const view = useMemo(() => zoomedSpan(whole, zoom, centre), [whole, zoom, centre]);
  const [frame, ruler] = useFrame(scale, view);
  const length = view.to - view.from;

  const hasChosen = chosen >= 0;

  const zoomButton = (label: string, icon: ReactElement, to: number): ReactElement => (
    <Button
      aria-label={label}
      title={label}
      size="small"
      appearance="subtle"
      icon={icon}
      disabledFocusable={to < 1 || to > MOST_ZOOM}
      onClick={() => setZoom(to)}
    />
  );
  return (
    <section aria-label="Gantt chart" className={layout.stack}>
      <Stripes />
      <div className={styles.tools}>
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
        <CycleChooser rowCount={rows.length} />
        <div className={styles.zoom}>
          {zoomButton("Zoom out", <ZoomOut16Regular />, zoom / 2)}
          {zoomButton("Zoom in", <ZoomIn16Regular />, zoom * 2)}
        </div>
      </div>
      <RowSearch value={search} onChange={setSearch} total={rows.length} found={shown.length} />
      {shown.length > 0 && (
        <VirtualList
          // Rows change height at the switch, and the list remembers the heights that it measured.
          key={String(frame.isNarrow)}
          label="Rows of the plan"
          className={outlined}
          count={shown.length}
          rowHeight={rowHeightIn(frame)}
          maxHeight="max(200px, 50vh)"
          header={{
            height: axisHeightIn(frame),
            content: (
              <div ref={ruler} className={styles.ruler}>
                <Axis frame={frame} />
              </div>
            ),
          }}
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
      )}
      {zoom > 1 && (
        <Slider
          size="small"
          aria-label="Time in view"
          aria-valuetext={`from ${timeText(scale, view.from)}`}
          max={(zoom - 1) * PAN_STEPS}
          value={Math.round(((view.from - whole.from) / length) * PAN_STEPS)}
          onChange={(_, { value }) =>
            setPanned({ chosen, centre: whole.from + (value / PAN_STEPS + 0.5) * length })
          }
        />
      )}
      <Legend rows={rows} />
      {hasChosen && <RowDetails {...props} />}
      <Hint>
        {!hasChosen && "Select a row to see why it starts when it does. "}
        Bars may overlap: links hold back only the next cycle, and OptD neither queues jobs on one
        machine nor shares crews.
      </Hint>
    </section>
  );
}
