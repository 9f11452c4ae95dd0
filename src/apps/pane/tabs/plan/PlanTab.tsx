import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted } from "../../../../cells/wording";
import { RangeWarnings } from "../../RangeWarnings";
import { applyFixes } from "../../state/fixes";
import type { Open } from "../../state/store";
import { useSession } from "../../state/use-session";
import { Findings } from "../../ui/Findings";
import { Section, useLayout } from "../../ui/Layout";
import { Notice } from "../../ui/Notice";
import { PlanView } from "./PlanView";

const PREVIEW = "This is the plan with no waste. Solve searches for one with a smaller total.";
const FAULTS = "Click one to go to its cell. If a header was misread, correct it on the Table tab.";
const NO_HEADER =
  "Say what each column is on the Table tab. If the headers lie further up, past a blank row, " +
  "select the whole table in the sheet, then press Tables and Use the selection.";

export function isEmpty({ review }: Open): boolean {
  return review.table?.names.length === 0;
}

export function PlanTab({ open }: { open: Open }): ReactElement {
  const { review, isPreview } = open;
  if (isEmpty(open)) return <FirstSteps />;
  return (
    <>
      <RangeWarnings open={open} />
      {review.problems.length > 0 && <Problems open={open} />}
      {isPreview && review.schedule && <Notice intent="info" text={PREVIEW} />}
      <PlanView />
      {review.notes.length > 0 && (
        <Section title="Notes">
          <Findings label="Notes" intent="info" findings={review.notes} open={open} />
        </Section>
      )}
    </>
  );
}

function FirstSteps(): ReactElement {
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
        Each row is one machine with one job a cycle. OptD does not put several jobs in order on one
        machine, or share a crew between them.
      </p>
    </Section>
  );
}

function Problems({ open }: { open: Open }): ReactElement {
  const session = useSession();
  const { status, problems, table } = open.review;
  const fixes = problems.flatMap(({ fix }) => fix ?? []);
  const [title, hint] = {
    invalid: [`${counted(problems.length, "fault")} to mend`, table ? FAULTS : NO_HEADER],
    infeasible: [
      "No plan meets every limit",
      `${counted(problems.length, "conflict")}. The first fix offered for each is the smallest that will do.`,
    ],
    optimal: ["Limits already broken", "The rest is planned around them."],
    feasible: ["Limits already broken", "The rest is planned around them."],
    unknown: ["Limits already broken", "The rest is planned around them."],
  }[status];
  return (
    <Section title={title} hint={hint}>
      {fixes.length > 1 && (
        <div>
          <Button appearance="primary" onClick={() => applyFixes(session, fixes)}>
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
