import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted } from "../../../../cells";
import { findEntries, optionRow } from "../../../../hosts/excel";
import { previewActuals } from "../../../../share";
import { useSession } from "../../state/use-session";
import { useWorkspace } from "../../state/workspace";
import { Section, useLayout } from "../../ui/Layout";
import { Notice } from "../../ui/Notice";
import { Outcome, useOutcome } from "./Outcome";
import { toShare } from "./share-table";

/** More would push the rest of the tab out of sight. The preview lists them all. */
const MOST_SHOWN = 5;

export function ActualsSection(): ReactElement {
  const [workspace, session, layout] = [useWorkspace(), useSession(), useLayout()];
  const [outcome, setOutcome] = useOutcome();
  const [left = [], setLeft] = useOutcome<readonly string[]>();

  async function bringIn(): Promise<void> {
    const { request, review, sheet } = toShare(await session.readAfresh());
    if (!review.table) return setOutcome("The table cannot be read. The Plan tab says why.");
    const entries = await findEntries(request, sheet);
    if (!entries) return setOutcome("This table's plan has not been published yet.");
    const { edits, changes, leftOut, now } = previewActuals(request, review.table, entries);
    if (changes.length === 0) {
      setLeft(leftOut);
      const none =
        leftOut.length > 0
          ? "Nothing can be brought in."
          : "The published plan has no new actuals.";
      return setOutcome(none);
    }
    const count = counted(changes.length, "actual");
    const question = {
      title: `Bring in ${count}?`,
      message:
        "These go into the table, and the plan is made again around them." +
        (now ? ` Now becomes ${now}, the last of them.` : "") +
        (leftOut.length > 0 ? ` ${leftOut.length} more will be left out.` : ""),
      details: [...changes, ...leftOut.map((line) => `Left out: ${line}`)],
      action: "Bring in",
    };
    if (!(await workspace.confirm(question))) return;
    const row = optionRow(request.optionCells, "now");
    const later = now
      ? [{ kind: "set", target: "options", row, column: 1, value: now } as const]
      : [];
    await session.edit([...edits, ...later], request);
    setLeft(leftOut);
    setOutcome(`Brought in ${count}. Publish again to hand on the new plan.`);
  }

  const columns = workspace.review.table?.jobs
    ? "Actual start and Actual finish on the dispatch lists"
    : "Actual start on the published plan";
  return (
    <Section
      title="Actuals"
      hint={`Staff fill in ${columns}. You see what they typed before it goes into the table.`}
    >
      {workspace.request.routings && (
        <p className={layout.hint}>
          Steps from routings have no rows to hold actuals. Write the expanded table, and publish
          that.
        </p>
      )}
      <div className={layout.wrap}>
        <Button onClick={() => void workspace.perform("Reading actuals", bringIn)}>
          Bring in actuals…
        </Button>
      </div>
      <Outcome text={outcome} />
      {left.slice(0, MOST_SHOWN).map((line) => (
        <Notice key={line} intent="warning" text={`Left out: ${line}`} />
      ))}
      {left.length > MOST_SHOWN && (
        <p className={layout.hint}>And {left.length - MOST_SHOWN} more were left out.</p>
      )}
    </Section>
  );
}
