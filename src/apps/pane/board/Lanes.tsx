import { makeStyles, Select } from "@fluentui/react-components";
import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import {
  barNear,
  boardSpan,
  chainBehind,
  lanesOf,
  readableZoom,
  shortNames,
  stillFits,
  timelineOf,
  Track,
  withMargins,
  type Grouping,
  type Lane,
  type ShopSchedule,
  type Span,
  type Timeline,
} from "../../../report";
import { ChartList, ChartTools } from "../tabs/plan/Chart";
import { chartRowHeight } from "../tabs/plan/ChartRow";
import { CycleChooser } from "../tabs/plan/Period";
import { useFrame } from "../tabs/plan/use-frame";
import { useZoom } from "../tabs/plan/use-zoom";
import { Hint } from "../ui/Hint";
import { useLayout } from "../ui/Layout";
import { RowSearch } from "../ui/RowSearch";
import { useMatches } from "../ui/use-matches";
import { BoardLegend } from "./BoardLegend";
import { LaneRow } from "./LaneRow";
import { Patterns, trackHeightOf } from "./LaneShapes";
import { OperationDetails } from "./OperationDetails";
import type { BoardProps, Drawing } from "./board-props";
import { useGestures } from "./use-gestures";
import { useMoving } from "./use-moving";

/** So few lanes need no search. */
const FEW_LANES = 15;

const useStyles = makeStyles({
  surface: { userSelect: "none", "& [data-lane]": { touchAction: "pan-y" } },
});

/** The board's timeline and the places that it covers. They hold through a search, and small changes. */
function useWhole({ schedule, scale, isSearching }: BoardProps): {
  timeline: Timeline;
  whole: Span;
} {
  const fit = (earlier?: Span): { schedule: ShopSchedule; timeline: Timeline; whole: Span } => {
    const timeline = timelineOf(scale, schedule.shop);
    const work = timeline.placesOf(boardSpan(schedule));
    return {
      schedule,
      timeline,
      whole: earlier && stillFits(earlier, work) ? earlier : withMargins(scale, work),
    };
  };
  const [held, setHeld] = useState(() => fit());
  if (held.schedule !== schedule && !isSearching) setHeld(fit(held.whole));
  return held;
}

/** The chart of a job plan, with its controls and the details of the chosen operation. */
export function Lanes(props: BoardProps): ReactElement {
  const { schedule, scale, table, chosen, hasDues, onChoose } = props;
  const { rows, shop } = schedule;
  const [styles, layout] = [useStyles(), useLayout()];
  const [wanted, setGrouping] = useState<Grouping>("resource");
  const grouping = shop.resources.length > 0 ? wanted : "order";
  const [search, setSearch] = useState("");
  const all = useMemo(() => lanesOf(schedule, grouping), [schedule, grouping]);
  const [names, indices] = useMemo(() => [all.map(({ name }) => name), [...all.keys()]], [all]);
  const found = useMatches(names, indices, search);
  const lanes = useMemo(() => found.map((index) => all[index]), [all, found]);

  // An operation may lie in several lanes, and a lane may be empty, so both are remembered.
  const [laneId, setLaneId] = useState<string>();
  const active = useMemo(() => {
    const last = lanes.findIndex(({ id }) => id === laneId);
    const holds = (lane?: Lane): boolean => !!lane?.bars.some(({ row }) => row === chosen);
    return chosen < 0 || holds(lanes[last]) ? last : lanes.findIndex(holds);
  }, [lanes, laneId, chosen]);
  const choose = (lane: Lane | undefined, row: number, isPressed: boolean): void => {
    setLaneId(lane?.id);
    onChoose(row, isPressed);
  };

  const moving = useMoving(props);
  const { draft } = moving;
  const { timeline, whole } = useWhole(props);
  const typed = draft?.isDragged ? undefined : draft?.start;
  const from = typed ?? rows[chosen]?.start ?? shop.now ?? shop.span.from;
  const focus = timeline.placesOf({ from, to: typed ?? rows[chosen]?.finish ?? from });
  const zoom = useZoom(whole, { ...focus, id: chosen < 0 ? undefined : `${chosen} ${typed}` }, () =>
    readableZoom(schedule, timeline, whole, innerWidth),
  );
  const [frame, ruler] = useFrame(scale, zoom.view, timeline);
  const track = useMemo(() => new Track(timeline, frame.view, frame.width), [timeline, frame]);
  const gestures = useGestures(props, { lanes, active, frame, track, zoom, moving, choose });

  const chain = useMemo(() => (chosen < 0 ? [] : chainBehind(shop, chosen)), [shop, chosen]);
  const shortOrders = useMemo(() => shortNames(shop.orders.map(({ name }) => name)), [shop]);
  const drawing = useMemo(
    (): Drawing => ({
      ...{ schedule, table, hasDues, frame, track, timeline, chosen, shortOrders },
      chain: new Set(chain),
    }),
    [schedule, table, hasDues, frame, track, timeline, chosen, shortOrders, chain],
  );

  // What is chosen from a list further down the page is shown here.
  const surface = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const isElsewhere = !surface.current!.parentElement!.contains(document.activeElement);
    if (chosen >= 0 && isElsewhere) surface.current!.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  const chooseLane = (index: number, isPressed: boolean): void => {
    const time = rows[chosen]?.start ?? Math.max(track.span.from, shop.now ?? -Infinity);
    const isSame = index === active && chosen >= 0;
    choose(lanes[index], isSame ? chosen : (barNear(lanes[index], time)?.row ?? -1), isPressed);
  };
  return (
    <section aria-label="Board" className={layout.stack}>
      <Patterns />
      <ChartTools zoom={zoom}>
        {shop.resources.length > 0 && (
          <Select
            size="small"
            aria-label="Lanes by"
            value={grouping}
            onChange={(_, { value }) => {
              setGrouping(value as Grouping);
              setSearch("");
            }}
          >
            <option value="resource">By resource</option>
            <option value="order">By order</option>
          </Select>
        )}
        {schedule.every !== undefined && <CycleChooser {...props} />}
      </ChartTools>
      {(all.length > FEW_LANES || search) && (
        <RowSearch value={search} onChange={setSearch} total={all.length} found={lanes.length} />
      )}
      <div ref={surface} className={styles.surface} {...gestures}>
        <ChartList
          key={grouping}
          {...{ scale, frame, ruler, zoom, timeline }}
          label="Lanes"
          count={lanes.length}
          rowHeight={chartRowHeight(frame, trackHeightOf(frame, 1))}
          choosing={{ active, onChoose: chooseLane }}
          renderRow={(index) => <LaneRow lane={lanes[index]} drawing={drawing} draft={draft} />}
        />
      </div>
      {chosen >= 0 && <OperationDetails {...props} chain={chain} moving={moving} />}
      <BoardLegend {...props} grouping={grouping} hasChain={chain.length > 0} />
      <Hint>
        {chosen < 0 && "Select a bar to see why it starts when it does. "}
        {!table.jobs?.routings &&
          "To pin a bar, drag it, or move it with Shift and the arrow keys and press Enter."}
        {table.jobs?.routings && "To pin work, write the expanded table on the Table tab."}
      </Hint>
    </section>
  );
}
