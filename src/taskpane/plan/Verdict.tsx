import { Body1, Caption1, makeStyles, Title3, tokens } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { penaltyText } from "../../report/words";
import { Hint } from "../precedence/Hint";
import { useWorkspace } from "../workspace";
import { Links, useCardStyles, type PlanProps } from "./parts";

const useStyles = makeStyles({
  figures: {
    display: "grid",
    gridTemplateColumns: "1fr 1fr",
    columnGap: tokens.spacingHorizontalM,
    margin: 0,
  },
  label: { color: tokens.colorNeutralForeground2 },
  figure: { display: "flex", flexDirection: "column", margin: 0 },
});

/** How good the plan is, why none is better, and what would allow a better one. */
export function Verdict({ schedule, scale, onChoose }: PlanProps): ReactElement {
  const styles = useStyles();
  const { card } = useCardStyles();
  const { select } = useWorkspace();
  const { rows, why, totalProven } = schedule;
  const bottlenecks = useMemo(
    () => rows.flatMap((row, index) => (row.bottleneck ? [index] : [])),
    [rows],
  );
  const paying = useMemo(() => rows.filter((row) => row.penalty).length, [rows]);
  const payers = paying === 1 ? "1 machine" : `${paying.toLocaleString("en")} machines`;
  return (
    <section aria-label="How good the plan is" className={card}>
      <dl className={styles.figures}>
        <div>
          <dt className={styles.label}>
            <Caption1>Worst penalty</Caption1>
          </dt>
          <dd className={styles.figure}>
            <Title3>{penaltyText(scale, schedule.worstPenalty)}</Title3>
            {bottlenecks.length > 0 && (
              <Caption1>
                set by{" "}
                <Links items={bottlenecks} textOf={(row) => rows[row].name} onClick={onChoose} />
              </Caption1>
            )}
          </dd>
        </div>
        <div>
          <dt className={styles.label}>
            <Caption1>Total penalty</Caption1>
          </dt>
          <dd className={styles.figure}>
            <Title3>{penaltyText(scale, schedule.totalPenalty)}</Title3>
            <Caption1>
              {paying > 0 && `from ${payers}`}
              {paying > 0 && totalProven && ", proven least"}
            </Caption1>
          </dd>
        </div>
      </dl>
      {totalProven === false && (
        <Hint>
          The total is not proven least: time ran out first. The worst penalty is still the least
          possible.
        </Hint>
      )}
      <Body1>{why.reason}</Body1>
      {why.relax && <Body1>{why.relax}</Body1>}
      {why.cells.length > 0 && (
        <Caption1>
          Go to <Links items={why.cells} textOf={(cell) => cell} onClick={select} />
        </Caption1>
      )}
    </section>
  );
}
