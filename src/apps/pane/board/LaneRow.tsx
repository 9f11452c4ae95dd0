import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { memo, type ReactElement } from "react";
import { counted } from "../../../cells/wording";
import type { Table } from "../../../read/table/table";
import {
  barShapes,
  repeatShapes,
  type BarShape,
  type Track,
} from "../../../report/chart/lane-shapes";
import type { Lane, ShopSchedule } from "../../../report/chart/lanes";
import { choiceOn } from "../../../report/chart/moves";
import type { Timeline } from "../../../report/chart/timeline";
import { ChartRow } from "../tabs/plan/ChartRow";
import { idleText } from "../tabs/plan/row-words";
import type { Frame } from "../tabs/plan/use-frame";
import {
  Bar,
  BAR_HEIGHT,
  boxPath,
  changeoverPath,
  coloursOf,
  duePath,
  HUE_COUNT,
  Label,
  latePath,
  topOf,
  trackHeightOf,
  useShapeStyles,
  type Light,
} from "./LaneShapes";
import type { Draft } from "./use-moving";
import { lateText, momentText, operationName, percentText } from "./words";

/** What all lanes are drawn from. */
export interface Drawing {
  readonly schedule: ShopSchedule;
  readonly table: Table;
  readonly hasDues: boolean;
  readonly frame: Frame;
  readonly track: Track;
  readonly timeline: Timeline;
  readonly chosen: number;
  /** The rows that hold up the chosen one. */
  readonly chain: ReadonlySet<number>;
  readonly shortOrders: readonly string[];
}

interface LaneProps {
  lane: Lane;
  drawing: Drawing;
}

/** Bars of fewer pixels are drawn together, so that a crowded lane is a dozen shapes. */
const SLIVER = 4;

const useStyles = makeStyles({
  late: { color: tokens.colorPaletteRedForeground1, fontWeight: tokens.fontWeightSemibold },
  barred: { opacity: 0.35 },
});

function lightOf({ schedule: { shop }, chosen, chain }: Drawing, row: number): Light {
  if (chosen < 0) return "plain";
  if (row === chosen) return "chosen";
  if (chain.has(row)) return "chain";
  const { order } = shop.operations[row];
  return order !== null && order === shop.operations[chosen].order ? "order" : "dimmed";
}

/** What is said beside a lane's name. */
function remarkOn({ lane, drawing: { schedule, table, hasDues } }: LaneProps): string {
  const { scale } = table;
  const [resource, order] = [
    schedule.shop.resources[lane.resource ?? -1],
    schedule.shop.orders[lane.order ?? -1],
  ];
  if (hasDues && order?.lateBy > 0) return lateText(scale, order);
  const idle = lane.bars.length === 1 && idleText(scale, schedule.rows[lane.bars[0].row]);
  if (idle) return idle;
  if (resource)
    return `${percentText(resource.load)} load${resource.capacity > 1 ? ` of ${resource.capacity}` : ""}`;
  if (!order || order.finish === null) return "";
  return hasDues && order.due !== null ? "on time" : `ends ${momentText(scale, order.finish)}`;
}

export const LaneRow = memo(function LaneRow({ draft, ...props }: LaneProps & { draft?: Draft }) {
  const [styles, shapes] = [useStyles(), useShapeStyles()];
  const { lane, drawing } = props;
  const { schedule, frame, track, timeline, chosen, hasDues } = drawing;
  const { shop } = schedule;
  const height = trackHeightOf(frame, lane.subRows);
  const order = hasDues ? shop.orders[lane.order ?? -1] : undefined;
  const remark = remarkOn(props);
  const isInView = (time: number | null | undefined): time is number =>
    typeof time === "number" && track.shows({ from: time, to: time });
  const chosenDue = hasDues ? shop.orders[shop.operations[chosen]?.order ?? -1]?.due : null;
  const isBarred =
    draft && lane.resource !== undefined && !choiceOn(shop, draft.row, lane.resource);
  return (
    <div data-lane={lane.id} className={mergeClasses(isBarred && draft.isDragged && styles.barred)}>
      <ChartRow
        frame={frame}
        trackHeight={height}
        name={lane.name}
        spoken={[`${lane.name}: ${counted(lane.bars.length, "operation")}`, remark]
          .filter(Boolean)
          .join(", ")}
        aside={<span className={mergeClasses(!!order?.lateBy && styles.late)}>{remark}</span>}
        guide={isInView(chosenDue) ? timeline.placeOf(chosenDue) : null}
      >
        <Closings {...props} />
        <Bars {...props} />
        {isInView(order?.due) && (
          <path data-shape="due" className={shapes.mark} d={duePath(track.xOf(order.due))} />
        )}
        {isInView(shop.now) && (
          <path
            data-shape="now"
            className={shapes.now}
            d={`M${track.xOf(shop.now)} ${frame.isNarrow ? 0 : -6}V${height + 4}`}
          />
        )}
        {draft && <DraftBar {...props} draft={draft} />}
      </ChartRow>
    </div>
  );
});

/** A resource's closed hours, downtime and changeovers. Other lanes show the plant's closed hours. */
const Closings = memo(function Closings({ lane, drawing }: LaneProps) {
  const styles = useShapeStyles();
  const { schedule, frame, track, timeline, chosen } = drawing;
  const resource = schedule.shop.resources[lane.resource ?? -1];
  const closed = track.cut<(typeof resource.closed)[number]>(resource?.closed ?? timeline.folds);
  const [top, height] = frame.isNarrow ? [0, 1] : [-6, 9];
  const pathOf = (spans: typeof closed): string =>
    spans.map((span) => boxPath(span, top, height + trackHeightOf(frame, lane.subRows))).join("");
  const changeovers = track.cut(resource?.changeovers ?? []);
  return (
    <>
      {closed.length > 0 && (
        <path data-shape="closed" className={styles.closed} d={pathOf(closed)} />
      )}
      {closed.map(
        (span, at) =>
          span.reason !== undefined && (
            <g key={at} data-shape="down">
              <title>{span.reason || "Down"}</title>
              <path className={styles.down} d={pathOf([span])} />
              <Label isHaloed texts={[span.reason || "Down"]} span={span} top={topOf(0)} />
            </g>
          ),
      )}
      {changeovers.length > 0 && (
        <path
          data-shape="changeover"
          className={mergeClasses(styles.changeover, chosen >= 0 && styles.dimmed)}
          d={changeovers.map(changeoverPath).join("")}
        />
      )}
    </>
  );
});

const Bars = memo(function Bars({ lane, drawing }: LaneProps) {
  const styles = useShapeStyles();
  const { schedule, table, track, hasDues, chosen, shortOrders } = drawing;
  const { rows, shop } = schedule;
  const slivers = new Map<number | null, string>();
  let lateSlivers = "";
  const bars: [BarShape, Light][] = [];
  for (const shape of barShapes(schedule, lane, track, hasDues)) {
    const { row, from, to, subRow, late } = shape;
    const light = lightOf(drawing, row);
    const standsOut = rows[row].pinned === "fixed" || (chosen >= 0 && light !== "dimmed");
    if (to - from >= SLIVER || standsOut) {
      bars.push([shape, light]);
      continue;
    }
    const { order } = shop.operations[row];
    const hue = order === null ? null : order % HUE_COUNT;
    slivers.set(
      hue,
      (slivers.get(hue) ?? "") + boxPath({ from, to: to - 0.5 }, topOf(subRow), BAR_HEIGHT),
    );
    if (late) lateSlivers += latePath(late, subRow);
  }
  const labelsOf = (row: number): string[] => {
    const { order } = shop.operations[row];
    const { name } = rows[row];
    if (lane.resource === undefined && lane.order !== undefined)
      return [name, `${name.slice(0, 4)}…`];
    if (order === null) return [name];
    return [operationName(table, row), shop.orders[order].name, shortOrders[order]];
  };
  // The chosen bar comes last, so that no neighbour covers its outline.
  bars.sort(([, one], [, other]) => Number(one === "chosen") - Number(other === "chosen"));
  return (
    <>
      <g className={mergeClasses(chosen >= 0 && styles.dimmed)}>
        {[...slivers].map(([hue, path]) => (
          <path key={hue ?? -1} className={styles.sliver} style={coloursOf(hue)} d={path} />
        ))}
        {lateSlivers && <path className={styles.late} d={lateSlivers} />}
      </g>
      {repeatShapes(schedule, lane, track).map((shape, at) => (
        <path
          key={at}
          data-shape="repeat"
          className={styles.repeat}
          style={coloursOf(shop.operations[shape.row].order)}
          d={boxPath(shape, topOf(shape.subRow), BAR_HEIGHT)}
        />
      ))}
      {bars.map(([shape, light]) => {
        const { row } = shape;
        const { order, hasFinished } = shop.operations[row];
        return (
          <Bar
            key={row}
            {...{ shape, light, order }}
            title={`${operationName(table, row)}, ${momentText(table.scale, rows[row].start!)}`}
            labels={labelsOf(row)}
            isPinned={rows[row].pinned === "fixed"}
            isFinished={hasFinished}
            isMovable={!table.jobs?.routings && rows[row].pinned !== "actual"}
          />
        );
      })}
    </>
  );
});

/** The outline of a bar that is being moved, with the start that it would get. */
function DraftBar({ lane, drawing, draft }: LaneProps & { draft: Draft }): ReactElement | null {
  const styles = useShapeStyles();
  const { schedule, table, track } = drawing;
  const own = lane.bars.find(({ row }) => row === draft.row);
  if (!(lane.resource === undefined ? own : draft.resources.includes(lane.resource))) return null;
  const { start, finish } = schedule.rows[draft.row];
  const from = track.xOf(draft.start);
  const to = Math.min(track.width, from + track.xOf(finish!) - track.xOf(start!));
  if (to < 0 || from > track.width) return null;
  const top = topOf(own?.subRow ?? 0);
  const isLeft = from > track.width / 2;
  return (
    <g data-shape="draft">
      <path
        className={styles.draft}
        d={boxPath({ from: Math.max(0, from), to }, top, BAR_HEIGHT)}
      />
      <text
        x={isLeft ? from - 5 : Math.min(to + 5, track.width - 100)}
        y={top + 12.5}
        className={mergeClasses(styles.label, styles.haloed)}
        style={{ textAnchor: isLeft ? "end" : "start", fontWeight: 600 }}
      >
        {momentText(table.scale, draft.start)}
      </text>
    </g>
  );
}
