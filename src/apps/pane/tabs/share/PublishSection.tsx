import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted, listed } from "../../../../cells";
import { drawPublished, findReplaced } from "../../../../hosts/excel";
import { buildInWorker } from "../../../../hosts/worker";
import { newActuals, solvedOf } from "../../../../share";
import { GOALS } from "../../state/goals";
import { useSession } from "../../state/use-session";
import { useWorkspace } from "../../state/workspace";
import { Section, useLayout } from "../../ui/Layout";
import { Outcome, useOutcome } from "./Outcome";
import { manualNote, toShare } from "./share-table";

export function PublishSection(): ReactElement {
  const [workspace, session, layout] = [useWorkspace(), useSession(), useLayout()];
  const [outcome, setOutcome] = useOutcome();

  async function publish(): Promise<void> {
    const shared = toShare(await session.fullPlan());
    const { table } = solvedOf(shared.review);
    const replaced = await findReplaced(shared);
    const { sheets: earlier, additions, entries } = replaced;
    const question = {
      title: "Overwrite what was added?",
      message:
        "The published plan has been changed since. Publishing again removes these, though it " +
        "keeps any actuals. To keep these too, cancel and copy the sheet first.",
      details: additions,
      action: "Overwrite",
    };
    if (additions.length > 0 && !(await workspace.confirm(question))) return;
    const { sheets, isManual } = await drawPublished(shared, replaced, buildInWorker);
    const goal = GOALS.find(({ value }) => value === table.settings.goal)?.label;
    const kept = newActuals(shared.request, table, entries).length;
    setOutcome(
      `${earlier.plan ? "Rewrote" : "Published"} the plan on ${listed(sheets.map((name) => `“${name}”`))}. ` +
        `Its goal is ${goal}.` +
        (kept > 0 ? ` It keeps ${counted(kept, "actual")} that the table does not have yet.` : "") +
        manualNote(isManual, "its banner turns"),
    );
  }

  const what = workspace.review.table?.jobs
    ? "The orders, a dispatch list for each resource and a chart, in plain values and ready to print."
    : "One sheet of plain values and a chart, ready to print.";
  return (
    <Section title="Published plan" hint={`${what} Its banner warns when the inputs change.`}>
      <div className={layout.wrap}>
        <Button
          disabledFocusable={!workspace.review.schedule}
          onClick={() => void workspace.perform("Publishing", publish)}
        >
          Publish plan
        </Button>
      </div>
      <Outcome text={outcome} />
    </Section>
  );
}
