import {
  Button,
  CompoundButton,
  makeStyles,
  mergeClasses,
  tokens,
  typographyStyles,
} from "@fluentui/react-components";
import {
  ArrowLeft16Regular,
  BookOpen24Regular,
  FoodCake24Regular,
  Wrench24Regular,
  Dismiss16Regular,
  TableAdd24Regular,
  TableCursor24Regular,
  VehicleTruckProfile24Regular,
  WeatherMoon24Regular,
} from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { areaAddress, overlaps } from "../../cells";
import {
  chooseSelectedTable,
  emptyTable,
  insertTable,
  readTable,
  titleOf,
  type NewTable,
  type Remembered,
} from "../../hosts/excel";
import { EXAMPLES, JOB_EXAMPLES } from "../../share";
import { SelfTestSection } from "./self-test/SelfTestSection";
import { usePane, useSession } from "./state/use-session";
import { FreezeSection } from "./tabs/share/FreezeSection";
import { Section, useLayout } from "./ui/Layout";
import { Notice } from "./ui/Notice";

const ICONS: Readonly<Record<string, ReactElement>> = {
  "job-shop": <Wrench24Regular />,
  bakery: <FoodCake24Regular />,
  paper: <BookOpen24Regular />,
  "night-shift": <WeatherMoon24Regular />,
  dock: <VehicleTruckProfile24Regular />,
};

const LATER_VERSION =
  "A later version of OptD has set up tables in this workbook. They are left as they are; " +
  "update the add-in to open them.";

const FORGETTING = {
  title: "Forget this table?",
  message:
    "Its cells stay as they are. But the values that Solve wrote will no longer be struck " +
    "through when an input changes, and its options and other ranges must be chosen again.",
  action: "Forget",
};

const useStyles = makeStyles({
  title: { ...typographyStyles.subtitle1, margin: 0 },
  back: { alignSelf: "flex-start" },
  card: {
    width: "100%",
    justifyContent: "flex-start",
    alignItems: "flex-start",
    padding: "10px 12px",
    "& .fui-CompoundButton__icon": {
      width: "24px",
      height: "24px",
      marginRight: "12px",
      flex: "none",
      color: tokens.colorBrandForeground1,
    },
    "& .fui-CompoundButton__secondaryContent": { lineHeight: "16px", marginTop: "2px" },
  },
  table: { flex: "1 1 0", justifyContent: "flex-start", columnGap: "8px" },
  name: { flex: "none" },
});

export function StartPage(): ReactElement {
  const [styles, layout, session] = [useStyles(), useLayout(), useSession()];
  const [catalog, open, tasks] = [usePane("catalog"), usePane("open"), usePane("tasks")];
  const isSheetUsed = usePane("isSheetUsed");
  const card = (title: string, hint: string, icon: ReactElement, act: () => void): ReactElement => (
    <CompoundButton
      key={title}
      className={styles.card}
      icon={icon}
      secondaryContent={hint}
      disabledFocusable={!catalog || tasks.length > 0}
      onClick={act}
    >
      {title}
    </CompoundButton>
  );
  const insert = (table: NewTable) => () => session.choose("Inserting", () => insertTable(table));
  const examples = (
    <Section key="examples" title="Try an example">
      {[...JOB_EXAMPLES, ...EXAMPLES].map((one) =>
        card(one.title, one.description, ICONS[one.id], insert(one)),
      )}
    </Section>
  );
  const own = (
    <Section key="own" title="Plan your own">
      {card(
        "Use the selection",
        "Click any cell of your table first. It needs a header row and a column of durations.",
        <TableCursor24Regular />,
        () => session.choose("Reading the selection", chooseSelectedTable),
      )}
      {card(
        "Insert an empty job table",
        "A row for each step of an order. Steps share machines and crews.",
        <TableAdd24Regular />,
        insert(emptyTable("jobs")),
      )}
      {card(
        "Insert an empty machine table",
        "A row for each machine, with one job a cycle.",
        <TableAdd24Regular />,
        insert(emptyTable("machines")),
      )}
    </Section>
  );
  return (
    <div className={layout.scroller}>
      <div className={layout.page}>
        <div className={layout.stack}>
          {open && (
            <Button
              size="small"
              appearance="subtle"
              className={styles.back}
              icon={<ArrowLeft16Regular />}
              autoFocus
              onClick={() => session.store.set({ isChoosing: false })}
            >
              Back to {titleOf(open.snapshot.table)}
            </Button>
          )}
          <h1 className={styles.title}>When should each job start?</h1>
          <p className={layout.text}>
            OptD finds the starts that keep your hard limits and miss your wanted times by least.
          </p>
        </div>
        {catalog?.hasLaterVersion && <Notice intent="warning" text={LATER_VERSION} />}
        {catalog && catalog.remembered.length > 0 && (
          <Section title="In this workbook">
            <ul className={mergeClasses(layout.list, layout.stack)}>
              {catalog.remembered.map((table) => (
                <RememberedRow key={table.id} table={table} />
              ))}
            </ul>
          </Section>
        )}
        {isSheetUsed ? [own, examples] : [examples, own]}
        {catalog && !open && <FreezeSection />}
        {catalog && <SelfTestSection />}
      </div>
    </div>
  );
}

function RememberedRow({ table: { id, parts } }: { table: Remembered }): ReactElement {
  const [styles, layout, session] = [useStyles(), useLayout(), useSession()];
  const label = parts.table ? areaAddress(parts.table) : "A deleted table";
  const excelTable = usePane("catalog")?.excelTables.find(
    ({ area }) => parts.table && overlaps(area, parts.table),
  );
  const forget = async (): Promise<void> => {
    if (parts.marked && parts.table) await session.store.insist(FORGETTING);
    await session.forget(id);
  };
  return (
    <li className={layout.spread}>
      <Button
        className={mergeClasses(styles.table, layout.clipped)}
        disabled={!parts.table}
        onClick={() => session.choose("Reading the table", () => readTable(id))}
      >
        {excelTable && <span className={styles.name}>{titleOf(excelTable)}</span>}{" "}
        <span className={mergeClasses(layout.clipped, excelTable && layout.hint)}>{label}</span>
      </Button>
      <Button
        appearance="subtle"
        icon={<Dismiss16Regular />}
        aria-label={`Forget ${label}`}
        title="Forget this table. Its cells stay as they are."
        onClick={() => session.store.perform("Forgetting the table", forget)}
      />
    </li>
  );
}
