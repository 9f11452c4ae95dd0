import { mergeClasses } from "@fluentui/react-components";
import { useMemo, type ReactElement, type ReactNode } from "react";
import type { Grouping } from "../../../report";
import { LegendList } from "../tabs/plan/Legend";
import {
  BAR_HEIGHT,
  boxPath,
  changeoverPath,
  coloursOf,
  duePath,
  latePath,
  pinPath,
  topOf,
  useShapeStyles,
} from "./LaneShapes";
import type { BoardProps } from "./board-props";

const SAMPLE = { from: 1, to: 15 };
const BOX = boxPath(SAMPLE, topOf(0) + 3, BAR_HEIGHT - 6);

/** Names the shapes that this plan has. */
export function BoardLegend(
  props: BoardProps & { grouping: Grouping; hasChain: boolean },
): ReactElement {
  const { schedule, hasDues, grouping, hasChain } = props;
  const styles = useShapeStyles();
  const chosenOrder = schedule.shop.orders[schedule.shop.operations[props.chosen]?.order ?? -1];
  const has = useMemo(() => {
    const { resources, operations, orders } = schedule.shop;
    const byResource = grouping === "resource" ? resources : [];
    return {
      late: hasDues && orders.some(({ lateBy }) => lateBy > 0),
      closed: resources.some(({ closed }) => closed.some(({ reason }) => reason === undefined)),
      down: byResource.some(({ closed }) => closed.some(({ reason }) => reason !== undefined)),
      changeover: byResource.some(({ changeovers }) => changeovers.length > 0),
      pause: operations.some(({ pauses }) => pauses.length > 0),
      finished: operations.some(({ hasFinished }) => hasFinished),
      pin: schedule.rows.some(({ pinned }) => pinned === "fixed"),
    };
  }, [schedule, grouping, hasDues]);
  const shapes: [label: string, isShown: boolean, className: string, path: string][] = [
    ["Now", schedule.shop.now !== null, styles.now, "M8 3v16"],
    ["Due", hasDues && grouping === "order", styles.mark, duePath(8)],
    ["Past its Due", has.late, styles.late, latePath(SAMPLE, -0.35)],
    ["Closed", has.closed, styles.closed, BOX],
    ["Down", has.down, styles.down, BOX],
    ["Changeover", has.changeover, styles.changeover, changeoverPath(SAMPLE)],
    ["Paused", has.pause, styles.pause, "M1 11h14"],
    ["Finished", has.finished, styles.finished, BOX],
    ["Pinned", has.pin, styles.mark, pinPath(8, 0.25)],
    ["Later cycles", schedule.every !== undefined, styles.repeat, BOX],
    ["Its Due", hasDues && typeof chosenOrder?.due === "number", styles.guide, "M8.5 3v16"],
    ["Holds it up", hasChain, mergeClasses(styles.work, styles.chain), BOX],
  ];
  const entries = shapes
    .filter(([, isShown]) => isShown)
    .map(([label, , className, path]): [string, ReactNode] => [
      label,
      <svg key={label} aria-hidden width={16} height={21} style={coloursOf(null)}>
        <path className={className} d={path} />
      </svg>,
    ]);
  return <LegendList entries={entries} />;
}
