import { Body1, Caption1, makeStyles, Title3, tokens } from "@fluentui/react-components";
import { useMemo, type ReactElement, type ReactNode } from "react";
import { counted } from "../../../../cells";
import { penaltyText, type Why } from "../../../../report";
import { CellLink } from "../../ui/Findings";
import { Hint } from "../../ui/Hint";
import { Section, useLayout } from "../../ui/Layout";
import { WorstFlag } from "./GanttRow";
import { Links } from "./Links";
import type { PlanProps } from "./plan-props";

const useStyles = makeStyles({
  figures: {
    display: "grid",
    gridTemplateColumns: "repeat(2, minmax(0, 220px))",
    columnGap: tokens.spacingHorizontalM,
    margin: 0,
    overflowWrap: "anywhere",
    "& dt": { display: "flex", color: tokens.colorNeutralForeground2 },
    "& dd": { display: "flex", flexDirection: "column", margin: 0 },
    // "10 h 19 min" keeps to one line in the narrowest pane.
    "& dd > :first-child": { fontSize: `min(${tokens.fontSizeBase600}, 6vw)` },
  },
});

export type Figure = [label: string, value: string, remark: ReactNode];

/** The two figures by which a plan is judged. */
export function Figures({ figures }: { figures: Figure[] }): ReactElement {
  return (
    <dl className={useStyles().figures}>
      {figures.map(([label, value, remark]) => (
        <div key={label}>
          <dt>
            <Caption1>{label}</Caption1>
          </dt>
          <dd>
            <Title3>{value}</Title3>
            <Caption1>{remark}</Caption1>
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** How good the plan is. */
export function Verdict({ schedule, scale, onChoose }: PlanProps): ReactElement {
  const { rows, totalProven } = schedule;
  const worst = useMemo(() => rows.flatMap((row, at) => (row.bottleneck ? [at] : [])), [rows]);
  const paying = useMemo(() => rows.filter((row) => row.penalty).length, [rows]);
  const setters = worst.length > 0 && (
    <>
      <WorstFlag /> set by{" "}
      <Links items={worst} most={2} textOf={(row) => rows[row].name} onClick={onChoose} />
    </>
  );
  const payers = paying > 0 ? `from ${counted(paying, "machine")}` : "no machine pays";
  return (
    <>
      <Figures
        figures={[
          [
            "Worst penalty",
            penaltyText(scale, schedule.worstPenalty),
            setters || "none can be lower",
          ],
          [
            "Total penalty",
            penaltyText(scale, schedule.totalPenalty),
            payers + (totalProven ? ", proven least" : ""),
          ],
        ]}
      />
      {totalProven === false && schedule.every === undefined && (
        <Hint>
          The total is not proven least: time ran out first. The worst penalty is still the least
          possible. To search for longer, raise the Time limit on the Options tab.
        </Hint>
      )}
    </>
  );
}

const MOST_CELLS = 8;

interface WhyProps {
  why: Why;
  isProven: boolean;
  children?: ReactNode;
}

/** The reason that no plan is better, and the limits to relax, with links to their cells. */
export function WhyNoBetter({ why, isProven, children }: WhyProps): ReactElement {
  const layout = useLayout();
  const cells = [...new Set(why.cells)];
  return (
    <Section title={isProven ? "Why no plan is better" : "How much better a plan could be"}>
      <Body1 className={layout.text}>{why.reason}</Body1>
      {why.relax && <Body1 className={layout.text}>{why.relax}</Body1>}
      {cells.length > 0 && (
        <div className={layout.wrap}>
          <span className={layout.hint}>Go to</span>
          {cells.slice(0, MOST_CELLS).map((cell) => (
            <CellLink key={cell} cell={cell} />
          ))}
          {cells.length > MOST_CELLS && (
            <span className={layout.hint}>and {cells.length - MOST_CELLS} more</span>
          )}
        </div>
      )}
      {children}
    </Section>
  );
}
