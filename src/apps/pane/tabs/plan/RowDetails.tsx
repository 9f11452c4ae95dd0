import {
  Badge,
  Body1Strong,
  makeStyles,
  tokens,
  typographyStyles,
} from "@fluentui/react-components";
import { Fragment, useEffect, useRef, type ReactElement, type ReactNode } from "react";
import { penaltyText, timeText, type ScheduleRow } from "../../../../report";
import { Hint } from "../../ui/Hint";
import { useCardStyles } from "../../ui/card";
import { Links } from "./Links";
import type { PlanProps } from "./plan-props";
import { lengthText, missText, rangeText } from "./row-words";

const useStyles = makeStyles({
  title: {
    display: "flex",
    flexWrap: "wrap",
    alignItems: "center",
    columnGap: tokens.spacingHorizontalS,
  },
  reason: { margin: 0, scrollMarginBottom: "72px" },
  facts: {
    ...typographyStyles.caption1,
    display: "grid",
    gridTemplateColumns: "max-content minmax(0, 1fr)",
    gap: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalM}`,
    margin: 0,
    "& dt": { color: tokens.colorNeutralForeground2 },
    "& dd": { margin: 0 },
  },
});

export type Fact = [label: string, value: ReactNode];

interface DetailsProps {
  name: string;
  badge?: ReactNode;
  reason: string;
  /** Those with no value are left out. */
  facts: Fact[];
  /** Between the reason and the facts. */
  actions?: ReactNode;
  children?: ReactNode;
}

/** The card for what is chosen in a chart. */
export function Details(props: DetailsProps): ReactElement {
  const styles = useStyles();
  const { card } = useCardStyles();
  const facts = props.facts.filter(([, value]) => value);
  const reason = useRef<HTMLParagraphElement>(null);
  // Showing the whole card could push the chart out of a short pane.
  useEffect(() => void reason.current?.scrollIntoView({ block: "nearest" }), []);
  return (
    <section aria-label="Chosen row" className={card}>
      <div className={styles.title}>
        <Body1Strong aria-live="polite">{props.name}</Body1Strong>
        {props.badge}
      </div>
      <p ref={reason} className={styles.reason} aria-live="polite">
        {props.reason}
      </p>
      {props.actions}
      <dl className={styles.facts}>
        {facts.map(([label, value]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
      </dl>
      {props.children}
    </section>
  );
}

/** One row's times, slack and reason. */
export function RowDetails(props: PlanProps & { chosen: number }): ReactElement {
  const row = props.schedule.rows[props.chosen];
  const mark = row.bottleneck ? "Sets the worst penalty" : row.start === null && "Only waits";
  const badge = mark && (
    <Badge appearance="outline" color={row.bottleneck ? "danger" : "informative"}>
      {mark}
    </Badge>
  );
  const facts = [...workFacts(props, row), ...nextFacts(props, row)];
  return (
    <Details name={row.name} badge={badge} reason={row.reason} facts={facts}>
      {row.nextEarliest !== null && (
        <Hint>
          Next earliest does not mean “wait until”. It makes the last machine that this row waits
          for finish no sooner, so it can delay work.
        </Hint>
      )}
    </Details>
  );
}

function workFacts({ scale }: PlanProps, row: ScheduleRow): Fact[] {
  const { start, finish, slackFrom, slackTo, pinned } = row;
  if (start === null) return [];
  const slack = rangeText(scale, slackFrom, slackTo);
  const isStuck = slackFrom !== null && slackFrom === slackTo;
  return [
    ["Runs", `${rangeText(scale, start, finish)}, taking ${lengthText(scale, row.duration ?? 0)}`],
    ["Wanted window", rangeText(scale, row.windowStart, row.windowEnd)],
    ["Idle each cycle", row.idle !== undefined && lengthText(scale, row.idle)],
    ["Misses it by", missText(scale, row)],
    ["Penalty", penaltyText(scale, row.penalty ?? 0)],
    pinned
      ? [pinned === "fixed" ? "Fixed start" : "Actual start", timeText(scale, start)]
      : ["Start limits", rangeText(scale, row.earliestStart, row.latestStart)],
    ["Slack", isStuck ? "none" : `could start ${slack || "at any time"}`],
  ];
}

function nextFacts({ scale, schedule, onChoose }: PlanProps, row: ScheduleRow): Fact[] {
  const { nextStart, setBy } = row;
  const setter = setBy !== null && (
    <>
      , set by{" "}
      <Links items={[setBy]} textOf={(feeder) => schedule.rows[feeder].name} onClick={onChoose} />
    </>
  );
  const next = nextStart !== null && (
    <>
      {timeText(scale, nextStart)}
      {setter}
    </>
  );
  return [
    ["Next start", next || "none: it waits for nothing"],
    ["Next-start limits", rangeText(scale, row.nextEarliest, row.nextLatest)],
    ["Later cycles", row.laterStarts.map((start) => timeText(scale, start)).join(", ")],
  ];
}
