import { makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { Pin12Filled } from "@fluentui/react-icons";
import { useMemo, type ReactElement, type ReactNode } from "react";
import { kindsIn, type BarKind, type MarkKind, type ScheduleRow } from "../../../../report";
import { Shapes } from "./Shapes";

interface Entry {
  label: string;
  bar?: BarKind;
  marks?: MarkKind[];
  /** The top of the part of a track that the sample shows. */
  top?: number;
}

const ENTRIES: Entry[] = [
  { label: "Work", bar: "work" },
  { label: "Early", bar: "early" },
  { label: "Late", bar: "late" },
  { label: "Wanted window", bar: "window" },
  { label: "Start limits", marks: ["earliestStart", "latestStart"] },
  { label: "Next start", marks: ["nextStart"], top: 13 },
  { label: "Next-start limits", bar: "nextLimits", marks: ["nextEarliest", "nextLatest"], top: 13 },
  { label: "Idle", bar: "idle" },
  { label: "Later cycles", bar: "laterCycle" },
];
const SAMPLE = 16;

const useStyles = makeStyles({
  root: {
    ...typographyStyles.caption1,
    display: "flex",
    flexWrap: "wrap",
    gap: `${tokens.spacingVerticalXXS} ${tokens.spacingHorizontalM}`,
    margin: 0,
    padding: 0,
    listStyleType: "none",
    color: tokens.colorNeutralForeground2,
  },
  entry: { display: "flex", alignItems: "center", columnGap: tokens.spacingHorizontalXS },
});

/** Samples of a chart's shapes, each with its name. */
export function LegendList({ entries }: { entries: [string, ReactNode][] }): ReactElement {
  const styles = useStyles();
  return (
    <ul aria-label="Legend" className={styles.root}>
      {entries.map(([label, sample]) => (
        <li key={label} className={styles.entry}>
          {sample}
          {label}
        </li>
      ))}
    </ul>
  );
}

/** Names the shapes that this plan has. */
export function Legend({ rows }: { rows: readonly ScheduleRow[] }): ReactElement {
  const kinds = useMemo(() => kindsIn(rows), [rows]);
  const hasPin = useMemo(() => rows.some((row) => row.pinned), [rows]);
  const shown = ENTRIES.filter(
    ({ bar, marks = [] }) => (bar && kinds.has(bar)) || marks.some((mark) => kinds.has(mark)),
  );
  const entries = shown.map(({ label, bar, marks = [], top = 0 }): [string, ReactNode] => [
    label,
    <svg
      key={label}
      aria-hidden
      width={SAMPLE + 2}
      height={21}
      viewBox={`-1 ${top} ${SAMPLE + 2} 21`}
    >
      <Shapes
        width={SAMPLE}
        bars={bar ? [{ kind: bar, from: 0, to: 1 }] : []}
        marks={marks.map((kind, end) => ({ kind, at: marks.length === 1 ? 0.5 : end }))}
      />
    </svg>,
  ]);
  if (hasPin) entries.push(["Fixed or actual start", <Pin12Filled key="pin" />]);
  return <LegendList entries={entries} />;
}
