import {
  Button,
  Link,
  Menu,
  MenuItemRadio,
  MenuList,
  MenuPopover,
  MenuTrigger,
  SplitButton,
  makeStyles,
  mergeClasses,
  tokens,
  type MenuButtonProps,
} from "@fluentui/react-components";
import { CheckmarkCircle16Filled, Dismiss16Regular, Warning16Filled } from "@fluentui/react-icons";
import { useDeferredValue, useMemo, useState, type ReactElement } from "react";
import type { Move } from "../../hosts/excel/write/results";
import type { TimeScale } from "../../read/time/time-scale";
import { timeText } from "../../report/words";
import { GOALS } from "./state/goals";
import { goalOf } from "./state/requests";
import { formulaStatus, sheetStatus, type SheetStatus } from "./state/sheet-status";
import { solve, type Output } from "./state/solve";
import type { Open } from "./state/store";
import { usePane, useSession } from "./state/use-session";
import { isEmpty } from "./tabs/plan/PlanTab";
import { Choice } from "./ui/Choice";
import { useLayout } from "./ui/Layout";
import { VirtualList } from "./ui/VirtualList";

const useStyles = makeStyles({
  bar: { padding: "8px 12px 12px" },
  status: {
    display: "flex",
    gap: "6px",
    fontSize: "12px",
    lineHeight: "16px",
    "> svg": { flex: "none" },
  },
  good: { color: tokens.colorStatusSuccessForeground1 },
  bad: { color: tokens.colorStatusWarningForeground3 },
  link: { fontSize: "inherit" },
  label: { flex: "none", fontSize: "12px" },
  solve: { flex: "none" },
  move: { fontSize: "12px", lineHeight: "20px", "> :last-child": { flex: "none" } },
});

export function SolveBar(props: { open: Open; onShowProblems?(): void }): ReactElement {
  const { open, onShowProblems } = props;
  const [styles, layout, session] = [useStyles(), useLayout(), useSession()];
  const summary = usePane("summary");
  const [isSolving, setSolving] = useState(false);
  const [output, setOutput] = useState<Output>(
    open.snapshot.formulas.formula ? "formula" : "values",
  );
  // Comparing every row takes a while, so it is kept apart from drawing the plan.
  const compared = useDeferredValue(open);
  const status = useMemo(() => sheetStatus(compared, output), [compared, output]);
  const shown = summary && status.tone === "good" ? { ...status, text: summary.text } : status;
  // A table can have both outputs. Stale values are struck through, but a formula shows no sign.
  const formula = output === "values" ? formulaStatus(open) : undefined;
  const hasProblems = !open.review.schedule && !isEmpty(open);
  const setGoal = (goal: string): Promise<void> => session.setOptions({ goal });
  const onSolve = async (): Promise<void> => {
    setSolving(true);
    await solve(session, output);
    setSolving(false);
  };
  const scale = open.review.table?.scale;
  return (
    <div className={mergeClasses(layout.stack, styles.bar)}>
      <div className={layout.spread}>
        <StatusLine status={shown} onShowProblems={hasProblems ? onShowProblems : undefined} />
        {!!summary?.moves.length && (
          <Button
            size="small"
            appearance="transparent"
            aria-label="Hide what moved"
            icon={<Dismiss16Regular />}
            onClick={() => session.store.set({ summary: undefined })}
          />
        )}
      </div>
      {scale && !!summary?.moves.length && (
        <Moves moves={summary.moves} scale={scale} names={open.review.table!.names} />
      )}
      {formula?.tone === "bad" && <StatusLine status={formula} />}
      <div className={layout.spread}>
        <span aria-hidden className={styles.label}>
          Goal
        </span>
        <Choice aria-label="Goal" items={GOALS} value={goalOf(open.snapshot)} onChoose={setGoal} />
        <Menu
          inline
          positioning="above-end"
          checkedValues={{ output: [output] }}
          onCheckedValueChange={(_, { checkedItems }) => setOutput(checkedItems[0] as Output)}
        >
          <MenuTrigger disableButtonEnhancement>
            {(trigger: MenuButtonProps) => (
              <SplitButton
                appearance="primary"
                className={styles.solve}
                menuButton={{ ...trigger, "aria-label": "How to write the plan" }}
                disabledFocusable={isSolving}
                primaryActionButton={{ onClick: onSolve }}
              >
                Solve
              </SplitButton>
            )}
          </MenuTrigger>
          <MenuPopover>
            <MenuList>
              <MenuItemRadio name="output" value="values" subText="Anyone can open and sort them">
                Values in the table
              </MenuItemRadio>
              <MenuItemRadio
                name="output"
                value="formula"
                subText="Follows edits; needs the add-in"
              >
                Live formula beside it
              </MenuItemRadio>
            </MenuList>
          </MenuPopover>
        </Menu>
      </div>
    </div>
  );
}

function StatusLine(props: { status: SheetStatus; onShowProblems?(): void }): ReactElement {
  const [styles, session] = [useStyles(), useSession()];
  const { tone, text, cells, isBehind } = props.status;
  const link = (label: string, onClick: () => void): ReactElement => (
    <Link inline className={styles.link} onClick={onClick}>
      {label}
    </Link>
  );
  return (
    <div className={styles.status}>
      {tone === "good" && <CheckmarkCircle16Filled className={styles.good} />}
      {tone === "bad" && <Warning16Filled className={styles.bad} />}
      <span>
        <span role="status">{text}</span>{" "}
        {props.onShowProblems && link("Show", props.onShowProblems)}
        {cells && link("Go there", () => session.select(cells))}
        {isBehind && link("Update it", () => void solve(session, "formula"))}
      </span>
    </div>
  );
}

function Moves({
  moves,
  scale,
  names,
}: {
  moves: readonly Move[];
  scale: TimeScale;
  names: readonly string[];
}): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const show = (time: number | null): string => (time === null ? "none" : timeText(scale, time));
  const renderRow = (at: number): ReactElement => (
    <div className={mergeClasses(layout.spread, styles.move)}>
      <span className={layout.clipped}>{names[moves[at].row]}</span>
      <span>{`${show(moves[at].from)} → ${show(moves[at].to)}`}</span>
    </div>
  );
  const count = moves.length;
  return <VirtualList {...{ count, renderRow }} label="What moved" rowHeight={20} maxHeight={90} />;
}
