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
import { counted } from "../../cells";
import { useBehind } from "./RangeWarnings";
import { GOALS } from "./state/goals";
import { goalOf } from "./state/requests";
import { formulaStatus, sheetStatus, type SheetStatus } from "./state/sheet-status";
import { solve, updateFormula, type Output } from "./state/solve";
import type { Change, Open } from "./state/store";
import { usePane, useSearching, useSession } from "./state/use-session";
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
  link: { fontSize: "inherit", marginRight: "8px" },
  label: { flex: "none", fontSize: "12px" },
  solve: { flex: "none" },
  change: {
    fontSize: "12px",
    lineHeight: "20px",
    flexWrap: "wrap",
    rowGap: 0,
    "> :last-child": { marginLeft: "auto" },
  },
});

const SEARCHING: SheetStatus = { tone: "plain", text: "This is the best plan so far." };

/** Whether a table has been searched, and neither its plan nor the lack of one is proven. */
function mayImprove({ searches, review: { table, status, schedule } }: Open): boolean {
  const isTotalOpen = table?.settings.goal === "total" && !!schedule && !schedule.totalProven;
  return searches > 0 && (status === "feasible" || status === "unknown" || isTotalOpen);
}

export function SolveBar(props: { open: Open; onShowProblems?(): void }): ReactElement {
  const { open, onShowProblems } = props;
  const [styles, layout, session] = [useStyles(), useLayout(), useSession()];
  const summary = usePane("summary");
  const isSearching = useSearching();
  const [isSolving, setSolving] = useState(false);
  const [chosen, setOutput] = useState<Output>();
  const [first] = useState<Output>(open.snapshot.formulas.formula ? "formula" : "values");
  // A table of orders has no rows for the values.
  const output = chosen ?? (open.snapshot.routings ? "formula" : first);
  // Comparing every row takes a while, so it is kept apart from drawing the plan.
  const compared = useDeferredValue(open);
  const status = useMemo(() => sheetStatus(compared, output), [compared, output]);
  const { review, request } = open;
  const warnings =
    review.notes.filter(({ isWarning }) => isWarning).length +
    review.problems.length +
    useBehind(open).length;
  let shown = summary && status.tone === "good" ? { ...status, text: summary.text } : status;
  const isWarned = shown.tone === "good" && warnings > 0;
  if (isWarned)
    shown = { ...shown, tone: "bad", text: `${shown.text} Mind ${counted(warnings, "warning")}.` };
  // A table can have both outputs. Stale values are struck through, but a formula shows no sign.
  const formula = output === "values" || !review.schedule ? formulaStatus(open) : undefined;
  const hasProblems = isWarned || (!review.schedule && !isEmpty(open));
  const onSolve = async (isOnward: boolean): Promise<void> => {
    setSolving(true);
    await solve(session, output, isOnward);
    setSolving(false);
  };
  // A formula would not follow a search that goes on from its plan.
  const canGoOn = output === "values" && !isSolving && !isSearching && mayImprove(open);
  const changes = summary?.changes ?? [];
  return (
    <div className={mergeClasses(layout.stack, styles.bar)}>
      <div className={layout.spread}>
        <StatusLine
          status={isSearching && review.schedule ? SEARCHING : shown}
          onShowProblems={hasProblems ? onShowProblems : undefined}
          onGoOn={canGoOn ? () => void onSolve(true) : undefined}
        />
        {changes.length > 0 && (
          <Button
            size="small"
            appearance="transparent"
            aria-label="Hide what moved"
            icon={<Dismiss16Regular />}
            onClick={() => session.store.set({ summary: undefined })}
          />
        )}
      </div>
      {changes.length > 0 && <Changes changes={changes} />}
      {formula?.tone === "bad" && <StatusLine status={formula} />}
      <div className={layout.spread}>
        <span aria-hidden className={styles.label}>
          Goal
        </span>
        <Choice
          aria-label="Goal"
          items={GOALS}
          value={goalOf(request, review.table)}
          onChoose={(goal) => session.setOptions({ goal })}
        />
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
                disabledFocusable={isSolving || isSearching}
                primaryActionButton={{ onClick: () => onSolve(false) }}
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

function StatusLine(props: {
  status: SheetStatus;
  onShowProblems?(): void;
  onGoOn?(): void;
}): ReactElement {
  const [styles, session] = [useStyles(), useSession()];
  const { tone, text, cells, isBehind } = props.status;
  const link = (label: string, onClick: () => void): ReactElement => (
    <Link inline className={styles.link} onClick={onClick}>
      {label}
    </Link>
  );
  return (
    <div className={styles.status} data-tone={tone}>
      {tone === "good" && <CheckmarkCircle16Filled className={styles.good} />}
      {tone === "bad" && <Warning16Filled className={styles.bad} />}
      <span>
        <span role="status">{text}</span>{" "}
        {props.onShowProblems && link("Show", props.onShowProblems)}
        {cells && link("Go there", () => session.select(cells))}
        {isBehind && link("Update it", () => void updateFormula(session))}
        {props.onGoOn && link("Keep searching", props.onGoOn)}
      </span>
    </div>
  );
}

function Changes({ changes }: { changes: readonly Change[] }): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const renderRow = (at: number): ReactElement => (
    <div className={mergeClasses(layout.spread, styles.change)}>
      <span className={layout.clipped}>{changes[at].name}</span>
      <span>{changes[at].text}</span>
    </div>
  );
  const count = changes.length;
  return <VirtualList {...{ count, renderRow }} label="What moved" rowHeight={20} maxHeight={90} />;
}
