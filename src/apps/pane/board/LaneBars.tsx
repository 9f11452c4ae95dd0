import { mergeClasses } from "@fluentui/react-components";
import { memo, type ReactElement } from "react";
import { barShapes, momentText, repeatShapes, type BarShape } from "../../../report";
import { Tag } from "./Label";
import {
  Bar,
  BAR_HEIGHT,
  boxPath,
  coloursOf,
  HUE_COUNT,
  latePath,
  topOf,
  useShapeStyles,
  type Light,
} from "./LaneShapes";
import type { Drawing, LaneProps } from "./board-props";
import type { Draft } from "./use-moving";
import { operationName } from "./words";

/** Bars of fewer pixels are drawn together, so that a crowded lane is a dozen shapes. */
const SLIVER = 6;

function lightOf({ schedule: { shop }, chosen, chain }: Drawing, row: number): Light {
  if (chosen < 0) return "plain";
  if (row === chosen) return "chosen";
  if (chain.has(row)) return "chain";
  const { order } = shop.operations[row];
  return order !== null && order === shop.operations[chosen].order ? "order" : "dimmed";
}

export const Bars = memo(function Bars({ lane, drawing }: LaneProps) {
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
    if (lane.resource === undefined && lane.order !== undefined) return [name];
    if (order === null) return [name];
    const whole = shop.orders[order].name;
    const number = /\d+$/.exec(whole)?.[0] ?? "";
    const short = shortOrders[order];
    return [operationName(table, row), whole, number.endsWith(short) ? number : short, short];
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
export function DraftBar({
  lane,
  drawing,
  draft,
}: LaneProps & { draft: Draft }): ReactElement | null {
  const styles = useShapeStyles();
  const { schedule, table, track } = drawing;
  const own = lane.bars.find(({ row }) => row === draft.row);
  if (!(lane.resource === undefined ? own : draft.resources.includes(lane.resource))) return null;
  const { start, finish } = schedule.rows[draft.row];
  const from = track.xOf(draft.start);
  const to = Math.min(track.width, from + track.xOf(finish!) - track.xOf(start!));
  if (to < 0 || from > track.width) return null;
  const top = topOf(own?.subRow ?? 0);

  return (
    <g data-shape="draft">
      <path
        className={styles.draft}
        d={boxPath({ from: Math.max(0, from), to }, top, BAR_HEIGHT)}
      />
      <Tag text={momentText(table.scale, draft.start)} beside={{ from, to }} top={top} />
    </g>
  );
}
