import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { memo } from "react";
import { counted } from "../../../cells";
import { choiceOn, momentText } from "../../../report";
import { ChartRow } from "../tabs/plan/ChartRow";
import { idleText } from "../tabs/plan/row-words";
import { Label } from "./Label";
import { Bars, DraftBar } from "./LaneBars";
import {
  boxPath,
  changeoverPath,
  duePath,
  topOf,
  trackHeightOf,
  useShapeStyles,
} from "./LaneShapes";
import type { LaneProps } from "./board-props";
import type { Draft } from "./use-moving";
import { lateText, percentText } from "./words";

const useStyles = makeStyles({
  late: { color: tokens.colorPaletteRedForeground1, fontWeight: tokens.fontWeightSemibold },
  barred: { opacity: 0.35 },
});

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
  if (resource) return `${percentText(resource.load)} load`;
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
  const { capacity = 1, closed = [] } = shop.resources[lane.resource ?? -1] ?? {};
  const downtime = closed.filter(({ reason }) => reason !== undefined);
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
        icons={capacity > 1 && `×${capacity}`}
        spoken={[`${lane.name}: ${counted(lane.bars.length, "operation")}`, remark]
          .filter(Boolean)
          .join(", ")}
        aside={<span className={mergeClasses(!!order?.lateBy && styles.late)}>{remark}</span>}
        guide={isInView(chosenDue) ? timeline.placeOf(chosenDue) : null}
      >
        <Closings {...props} />
        <Bars {...props} />
        {track.cut(downtime).map((span, at) => (
          <Label
            key={at}
            isHaloed
            texts={[span.reason || "Down", "Down"]}
            span={span}
            top={topOf(0)}
          />
        ))}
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
