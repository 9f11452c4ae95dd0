import { Button, makeStyles } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { counted, faultCountOf, type Note } from "../../../../cells";
import { WORK_FIELDS } from "../../../../read";
import { timeText } from "../../../../report";
import { RangeWarnings } from "../../RangeWarnings";
import { FloorMenu } from "../../floor/FloorMenu";
import { headerOf, readColumnAs, setKind } from "../../state/columns";
import { applyFixes } from "../../state/fixes";
import { recordByPlan, unrecordedWork } from "../../state/floor";
import { kindOf, optionText } from "../../state/requests";
import type { Open } from "../../state/store";
import { useSession } from "../../state/use-session";
import { useWorkspace } from "../../state/workspace";
import { Choice } from "../../ui/Choice";
import { Findings } from "../../ui/Findings";
import { Section, useLayout } from "../../ui/Layout";
import { Notice } from "../../ui/Notice";
import { PlanView } from "./PlanView";

const PREVIEW = "This is the efficient plan. Solve searches for one with a smaller total.";
const FAULTS = "Click one to go to its cell. If a header was misread, correct it on the Table tab.";
const NO_HEADER =
  "Say what each column is on the Table tab. If the headers lie further up, past a blank row, " +
  "select the whole table in the sheet, then press Tables and Use the selection.";

const useStyles = makeStyles({ tools: { alignSelf: "flex-end", margin: "-8px -6px -18px 0" } });

export function isEmpty({ review }: Open): boolean {
  return review.table?.names.length === 0;
}

export function PlanTab({ open }: { open: Open }): ReactElement {
  const styles = useStyles();
  const { request, review, isPreview } = open;
  const isJobs = review.table?.kind === "jobs";
  if (isEmpty(open)) return isJobs ? <FirstJobs /> : <FirstMachines />;
  const doubt = review.notes.find(({ option }) => option?.name === "kind");
  const isAsking = doubt && ["", "auto"].includes(optionText(request, "kind"));
  const notes = review.notes.filter((note) => !isAsking || note !== doubt);
  const warnings = notes.filter(({ isWarning }) => isWarning);
  const remarks = notes.filter(({ isWarning }) => !isWarning);
  return (
    <>
      {isJobs && !request.routings && review.status !== "invalid" && (
        <div className={styles.tools}>
          <FloorMenu />
        </div>
      )}
      {isAsking && <WhichKind doubt={doubt} />}
      <RangeWarnings open={open} />
      <WhichDuration open={open} />
      <WhenItStarts open={open} />
      <UnrecordedWork open={open} />
      {review.status === "unknown" ? (
        <NoPlanYet open={open} />
      ) : (
        review.problems.length > 0 && <Problems open={open} />
      )}
      {warnings.length > 0 && (
        <Findings label="Warnings" intent="warning" findings={warnings} open={open} />
      )}
      {isPreview && !isJobs && review.schedule && <Notice intent="info" text={PREVIEW} />}
      <PlanView />
      {remarks.length > 0 && (
        <Section title="Notes">
          <Findings label="Notes" intent="info" findings={remarks} open={open} />
        </Section>
      )}
    </>
  );
}

function FirstMachines(): ReactElement {
  const layout = useLayout();
  return (
    <Section title="Fill in the table">
      <p className={layout.text}>
        Give each machine a name and a Duration, and the window in which you would like it to run.
        The plan appears here as you type.
      </p>
      <p className={layout.text}>
        Click a header in the sheet to see what its column means. Leave Waits for blank: the
        Precedence tab fills it in.
      </p>
      <p className={layout.hint}>
        Each row is one machine with one job a cycle. To put several jobs in order on one machine,
        or share a crew between them, press Tables and insert a job table.
      </p>
    </Section>
  );
}

function FirstJobs(): ReactElement {
  const layout = useLayout();
  return (
    <Section title="Fill in the table">
      <p className={layout.text}>
        Give each operation a row: its Order, its Step, what it Runs on and its Duration. Write each
        order’s Due once. The plan appears here as you type.
      </p>
      <p className={layout.text}>
        Click a header in the sheet to see what its column means. The Table tab adds shifts, crews
        and changeovers.
      </p>
    </Section>
  );
}

function WhichKind({ doubt }: { doubt: Note }): ReactElement {
  const session = useSession();
  return (
    <Section title="Are these rows jobs or machines?">
      <Notice intent="warning" text={doubt.message}>
        <Button size="small" appearance="primary" onClick={() => setKind(session, "jobs")}>
          Jobs
        </Button>
        <Button size="small" onClick={() => setKind(session, "machines")}>
          Machines
        </Button>
      </Notice>
    </Section>
  );
}

/** The one thing to settle in a table that has no column for the length of its work. */
function WhichDuration({ open }: { open: Open }): ReactElement | null {
  const [layout, session] = [useLayout(), useSession()];
  const { request, review } = open;
  const columns = headerOf(open)?.columns ?? [];
  const hasWork = columns.some(({ readAs }) => WORK_FIELDS.some((field) => field === readAs));
  if (review.status !== "invalid" || request.routings || hasWork || columns.length === 0)
    return null;
  const items = columns.flatMap(({ header, readAs }, at) =>
    header && readAs === "ignored" ? [{ value: String(at), label: header }] : [],
  );
  if (items.length === 0) return null;
  const isJobs = kindOf(request, review.table) === "jobs";
  return (
    <Section
      title="Which column is the duration?"
      hint={isJobs ? "Its header stays as it is." : "Its header is renamed to Duration."}
    >
      <Choice
        aria-label="The column of durations"
        placeholder="Choose a column"
        items={items}
        value=""
        onChoose={(column) => readColumnAs(session, Number(column), "duration")}
      />
      {!isJobs && !optionText(request, "kind") && (
        <div className={layout.wrap}>
          <span className={layout.hint}>Do its rows share machines?</span>
          <Button size="small" onClick={() => setKind(session, "jobs")}>
            Read it as a job table
          </Button>
        </div>
      )}
    </Section>
  );
}

/** A table of due dates has no plan until something says when the work can begin. */
function WhenItStarts({ open: { review } }: { open: Open }): ReactElement | null {
  const { openForm } = useWorkspace();
  const { status, table } = review;
  if (status !== "invalid" || table?.kind !== "jobs" || table.scale.kind !== "date") return null;
  const hasStarts = Object.keys(table.layout.columnOf).some((field) => field.endsWith("Start"));
  if (hasStarts || table.now !== undefined) return null;
  return (
    <Section title="When does the plan start?">
      <div>
        <Button appearance="primary" onClick={() => openForm({ kind: "now" })}>
          Plan from now…
        </Button>
      </div>
    </Section>
  );
}

/** Work that is running by the written plan would be planned again, or clash with its limits. */
function UnrecordedWork({ open }: { open: Open }): ReactElement | null {
  const session = useSession();
  const count = useMemo(() => unrecordedWork(open).length, [open]);
  const { table } = open.review;
  if (count === 0 || table?.now === undefined) return null;
  const text =
    `By the written plan, ${counted(count, table.kind === "jobs" ? "operation" : "machine")} ` +
    `started before Now (${timeText(table.scale, table.now)}). ` +
    "Work with no Actual start is planned as if it had not begun.";
  return (
    <Notice intent="warning" text={text}>
      <Button size="small" appearance="primary" onClick={() => recordByPlan(session)}>
        Record {counted(count, "Actual start")}…
      </Button>
    </Notice>
  );
}

function NoPlanYet({ open: { isPreview } }: { open: Open }): ReactElement {
  const hint = isPreview
    ? "A first, quick look found none. Solve searches for one."
    : "The search found none, and did not prove that none exists. Keep searching, or ease a " +
      "hard limit such as Finish by or Max wait.";
  return <Section title="No plan yet" hint={hint} />;
}

function Problems({ open }: { open: Open }): ReactElement {
  const session = useSession();
  const { status, problems, table } = open.review;
  const fixes = problems.flatMap(({ fix }) => fix ?? []);
  const isSmallest = table?.kind === "machines";
  const [title, hint] =
    status === "invalid"
      ? [`${counted(faultCountOf(problems), "fault")} to mend`, table ? FAULTS : NO_HEADER]
      : status === "infeasible"
        ? [
            "No plan meets every limit",
            `${counted(problems.length, "conflict")}.` +
              (isSmallest ? " The first fix offered for each is the smallest that will do." : ""),
          ]
        : ["Limits already broken", "The rest is planned around them."];
  return (
    <Section title={title} hint={hint}>
      {fixes.length > 1 && (
        <div>
          <Button onClick={() => applyFixes(session, fixes)}>
            Apply all {fixes.length.toLocaleString("en")} fixes…
          </Button>
        </div>
      )}
      <Findings
        label="Problems"
        intent={status === "invalid" ? "error" : "warning"}
        findings={problems}
        open={open}
      />
    </Section>
  );
}
