import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { overlaps } from "../excel/area";
import { dropLinks, includeRowsBelow } from "../excel/selection";
import { rowBelow } from "../excel/site";
import { Findings } from "./Findings";
import { applyFixes } from "./fixes";
import { Section, useLayout } from "./Layout";
import { Notice } from "./Notice";
import { PlanView } from "./plan/PlanView";
import type { Open } from "./store";
import { counted } from "./text";
import { useSession } from "./use-session";

/** Rows this close below a table, past blank ones, may well be more of it. */
const NEAR_ROWS = 3;

const PREVIEW = "This is the plan with no waste. Solve searches for one with a smaller total.";
const LINKS_GONE =
  "The links range has been deleted, so its links are missing below. Undo in Excel brings it back.";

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
  const { status, problems } = open.review;
  const fixes = problems.flatMap(({ fix }) => fix ?? []);
  const [title, hint] = {
    invalid: [
      `${counted(problems.length, "fault")} to mend`,
      "Click one to go to its cell. If a header was misread, correct it on the Table tab.",
    ],
    infeasible: [
      "No plan meets every limit",
      `${counted(problems.length, "conflict")}. The first fix offered for each is the smallest that will do.`,
    ],
    optimal: ["Limits already broken", "The rest is planned around them."],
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

/** Ways in which the ranges being read may not be those that the user has in mind. */
function RangeWarnings({ open: { snapshot } }: { open: Open }): ReactElement {
  const session = useSession();
  const { table, catalog, excelTables, remembered } = snapshot;
  const { nextRow = Infinity } = table;
  const others = [
    ...catalog.remembered.flatMap(({ parts }) => Object.values(parts)),
    ...excelTables.map(({ area }) => area),
  ];
  const below = { ...table.area, top: nextRow, rows: 1 };
  const isCutShort =
    !table.excelTable &&
    nextRow - rowBelow(table) <= NEAR_ROWS &&
    !others.some((area) => area && overlaps(area, below));
  return (
    <>
      {remembered.parts.links === null && (
        <Notice intent="error" text={LINKS_GONE}>
          <Button size="small" onClick={() => session.act("Dropping the links", dropLinks)}>
            Plan without it
          </Button>
        </Notice>
      )}
      {isCutShort && (
        <Notice
          intent="info"
          text={`The table ends at a blank row, so the rows from ${nextRow + 1} on are not read.`}
        >
          <Button
            size="small"
            onClick={() => session.act("Reading", (now) => includeRowsBelow(now, nextRow))}
          >
            Include them
          </Button>
        </Notice>
      )}
    </>
  );
}
