import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { momentText, workAhead } from "../../../report";
import { Links } from "../tabs/plan/Links";
import { FORCED } from "../tabs/plan/Shapes";
import { Section, useLayout } from "../ui/Layout";
import { ShortList, useListStyles } from "./ShortList";
import type { BoardProps } from "./board-props";
import { operationName, percentText } from "./words";

const MOST_RESOURCES = 12;

const useStyles = makeStyles({
  name: { flex: "1 1 0", fontWeight: tokens.fontWeightSemibold },
  meter: {
    flex: "0 0 35%",
    height: "6px",
    overflow: "hidden",
    borderRadius: "3px",
    backgroundColor: tokens.colorNeutralBackground6,
    [FORCED]: { outline: "1px solid CanvasText" },
  },
  busy: {
    height: "100%",
    backgroundColor: tokens.colorCompoundBrandBackground,
    [FORCED]: { forcedColorAdjust: "none", backgroundColor: "CanvasText" },
  },
  percent: { width: "38px", textAlign: "right" },
});

/** Each resource's load, and what it runs now and next. */
export function Loads({ schedule, scale, table, onChoose }: BoardProps): ReactElement | null {
  const [styles, list, layout] = [useStyles(), useListStyles(), useLayout()];
  const { rows, shop } = schedule;
  if (shop.resources.length === 0) return null;
  const links = (items: number[]): ReactElement => (
    <Links items={items} most={3} textOf={(row) => operationName(table, row)} onClick={onChoose} />
  );
  const render = (resource: number): ReactElement => {
    const { name, load } = shop.resources[resource];
    const { running, next } = workAhead(schedule, resource);
    return (
      <>
        <div className={layout.spread}>
          <span className={mergeClasses(styles.name, layout.clipped)}>{name}</span>
          <div className={styles.meter}>
            <div className={styles.busy} style={{ width: percentText(load) }} />
          </div>
          <span className={mergeClasses(list.figure, styles.percent)}>{percentText(load)}</span>
        </div>
        {running.length > 0 && <p className={list.remark}>Running: {links(running)}</p>}
        <p className={list.remark}>
          {next === undefined ? (
            "Nothing to start"
          ) : (
            <>
              Next: {links([next])} at {momentText(scale, rows[next].start!)}
            </>
          )}
        </p>
      </>
    );
  };
  const items = [...shop.resources.keys()].sort(
    (one, other) => shop.resources[other].load - shop.resources[one].load,
  );
  return (
    <Section
      title="Load, and what runs next"
      hint="Load is the share of its open hours that a resource works."
    >
      <ShortList label="Resources" items={items} most={MOST_RESOURCES} render={render} />
    </Section>
  );
}
