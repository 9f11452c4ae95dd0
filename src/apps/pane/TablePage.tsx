import {
  Button,
  makeStyles,
  mergeClasses,
  tokens,
  typographyStyles,
} from "@fluentui/react-components";
import { TableMultiple20Regular } from "@fluentui/react-icons";
import {
  memo,
  useDeferredValue,
  useEffect,
  useMemo,
  useRef,
  useState,
  type ReactElement,
} from "react";
import { areaAddress } from "../../cells";
import { titleOf } from "../../hosts/excel";
import { SolveBar } from "./SolveBar";
import { FloorForms } from "./floor/FloorForms";
import { pin, unpin } from "./state/floor";
import type { Open } from "./state/store";
import { usePane, useSession } from "./state/use-session";
import { WorkspaceContext, type Workspace } from "./state/workspace";
import { OptionsTab } from "./tabs/options/OptionsTab";
import { PlanTab } from "./tabs/plan/PlanTab";
import { PrecedenceTab } from "./tabs/precedence/PrecedenceTab";
import { ShareTab } from "./tabs/share/ShareTab";
import { TableTab } from "./tabs/table/TableTab";
import { Activity, Trouble } from "./ui/ActivityBar";
import { ErrorBoundary } from "./ui/ErrorBoundary";
import { CellLink } from "./ui/Findings";
import { useLayout } from "./ui/Layout";
import { Tabs } from "./ui/Tabs";

const TABS = {
  Plan: PlanTab,
  Precedence: PrecedenceTab,
  Table: TableTab,
  Options: OptionsTab,
  Share: ShareTab,
} satisfies Record<string, (props: { open: Open }) => unknown>;

type TabName = keyof typeof TABS;

const useStyles = makeStyles({
  header: { flex: "none", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  top: { display: "flex", alignItems: "center", gap: "8px", padding: "8px 6px 0 12px" },
  title: { ...typographyStyles.subtitle2, margin: 0, outlineStyle: "none" },
  tables: { marginLeft: "auto", flex: "none" },
  footer: {
    flex: "none",
    backgroundColor: tokens.colorNeutralBackground2,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
});

function useWorkspaceOf({ snapshot, request, review }: Open): Workspace {
  const session = useSession();
  const cycleCount = usePane("cycleCount");
  const [sheet, title] = [snapshot.table.area.sheet, titleOf(snapshot.table)];
  return useMemo(() => {
    const { select, setCycleCount, store } = session;
    return {
      ...{ request, review, sheet, title, cycleCount, setCycleCount, select },
      applyEdits: (edits, from, question) => session.edit(edits, from, question),
      perform: store.perform,
      confirm: store.confirm,
      pin: (row, start, resources) => pin(session, row, start, resources),
      unpin: (row) => unpin(session, row),
      openForm: (form) => store.set({ form, error: undefined }),
    };
  }, [session, request, review, sheet, title, cycleCount]);
}

export const TablePage = memo(function TablePage({ open }: { open: Open }): ReactElement {
  const [styles, layout, { store }] = [useStyles(), useLayout(), useSession()];
  const workspace = useWorkspaceOf(open);
  const form = usePane("form");
  const [tab, setTab] = useState<TabName>("Plan");
  const heading = useRef<HTMLHeadingElement>(null);
  // The button that led here has gone, and the keyboard needs somewhere to go on from.
  useEffect(() => (document.hasFocus() ? heading.current?.focus() : undefined), []);
  const shown = useDeferredValue(tab);
  const View = TABS[shown];
  const { area } = open.snapshot.table;
  return (
    <WorkspaceContext.Provider value={workspace}>
      <div className={styles.header}>
        <div className={styles.top}>
          <h1 ref={heading} tabIndex={-1} className={mergeClasses(styles.title, layout.clipped)}>
            {workspace.title}
          </h1>
          <CellLink cell={areaAddress(area, area.sheet)} />
          <Button
            size="small"
            appearance="subtle"
            className={styles.tables}
            icon={<TableMultiple20Regular />}
            onClick={() => store.set({ isChoosing: true, error: undefined })}
          >
            Tables
          </Button>
        </div>
        <Tabs names={Object.keys(TABS) as TabName[]} chosen={tab} onChoose={setTab} />
      </div>
      <Trouble />
      <div key={shown} role="tabpanel" aria-label={shown} className={layout.scroller}>
        <div className={layout.page}>
          <ErrorBoundary>
            <View open={open} />
          </ErrorBoundary>
        </div>
      </div>
      <div className={styles.footer}>
        <Activity />
        <SolveBar open={open} onShowProblems={tab === "Plan" ? undefined : () => setTab("Plan")} />
      </div>
      {form && <FloorForms open={open} form={form} />}
    </WorkspaceContext.Provider>
  );
});
