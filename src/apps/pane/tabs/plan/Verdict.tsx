import { Body1, Caption1, makeStyles, Title3, tokens } from "@fluentui/react-components";
import { Fragment, useMemo, type ReactElement, type ReactNode } from "react";
import { counted } from "../../../../cells/wording";
import type { Why } from "../../../../report/result";
import { penaltyText } from "../../../../report/words";
import { useWorkspace } from "../../state/workspace";
import { Hint } from "../../ui/Hint";
import { Section } from "../../ui/Layout";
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
  },
  sentence: { overflowWrap: "anywhere" },
});

/** How good the plan is. */
export function Verdict({ schedule, scale, onChoose }: PlanProps): ReactElement {
  const styles = useStyles();
  const { rows, totalProven } = schedule;
  const worst = useMemo(() => rows.flatMap((row, at) => (row.bottleneck ? [at] : [])), [rows]);
  const paying = useMemo(() => rows.filter((row) => row.penalty).length, [rows]);
  const figure = (label: string, penalty: number, remark: ReactNode): ReactElement => (
    <div>
      <dt>
        <Caption1>{label}</Caption1>
      </dt>
      <dd>
        <Title3>{penaltyText(scale, penalty)}</Title3>
        <Caption1>{remark}</Caption1>
      </dd>
    </div>
  );
  const setters = worst.length > 0 && (
    <>
      <WorstFlag /> set by{" "}
      <Links items={worst} most={2} textOf={(row) => rows[row].name} onClick={onChoose} />
    </>
  );
  const payers = paying > 0 ? `from ${counted(paying, "machine")}` : "no machine pays";
  return (
    <>
      <dl className={styles.figures}>
        {figure("Worst penalty", schedule.worstPenalty, setters || "none can be lower")}
        {figure(
          "Total penalty",
          schedule.totalPenalty,
          payers + (totalProven ? ", proven least" : ""),
        )}
      </dl>
      {totalProven === false && (
        <Hint>
          The total is not proven least: time ran out first. The worst penalty is still the least
          possible. To search for longer, raise the Time limit on the Options tab.
        </Hint>
      )}
    </>
  );
}

/** The reason that no plan is better, and the limits to relax. Their cells are links. */
export function WhyNoBetter({ why }: { why: Why }): ReactElement {
  const styles = useStyles();
  const { select } = useWorkspace();
  const linked = (cells: string[]): ReactElement => (
    <Links items={cells} textOf={String} onClick={select} />
  );
  const sentence = (text: string): ReactElement => (
    <Body1 className={styles.sentence}>
      {text.split(/([()])/).map((part, at) => (
        <Fragment key={at}>{why.cells.includes(part) ? linked([part]) : part}</Fragment>
      ))}
    </Body1>
  );
  const unnamed = why.cells.filter((cell) => !(why.reason + why.relax).includes(`(${cell})`));
  return (
    <Section title="Why no plan is better">
      {sentence(why.reason)}
      {why.relax && sentence(why.relax)}
      {unnamed.length > 0 && <Caption1>Other limits that matter: {linked(unnamed)}</Caption1>}
    </Section>
  );
}
