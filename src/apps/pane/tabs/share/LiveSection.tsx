import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { drawLive } from "../../../../hosts/excel";
import { buildInWorker } from "../../../../hosts/worker";
import { LIVE_LIMITS_TEXT, NO_JOBS, notCarried } from "../../../../share";
import { useSession } from "../../state/use-session";
import { useWorkspace } from "../../state/workspace";
import { Section, useLayout } from "../../ui/Layout";
import { Outcome, useOutcome } from "./Outcome";
import { manualNote, toShare } from "./share-table";

export function LiveSection(): ReactElement {
  const [workspace, session, layout] = [useWorkspace(), useSession(), useLayout()];
  const [outcome, setOutcome] = useOutcome();
  const { table, schedule } = workspace.review;

  async function add(): Promise<void> {
    const { names, isManual } = await drawLive(toShare(await session.readAfresh()), buildInWorker);
    const { machines, links, chart, options } = names;
    setOutcome(
      `Added “${machines}”, “${links}”, “${chart}” and “${options}”. ` +
        `They are a copy, and do not follow this table.${manualNote(isManual, "their plan follows an edit")}`,
    );
  }

  if (table?.jobs)
    return (
      <Section title="Live workbook" hint={NO_JOBS}>
        {null}
      </Section>
    );
  return (
    <Section
      title="Live workbook"
      hint={`Sheets that solve a copy of this table with ordinary formulas, so staff can change it and see the plan follow. For linear penalties, and up to ${LIVE_LIMITS_TEXT}.`}
    >
      {table &&
        notCarried(table).map((note) => (
          <p key={note} className={layout.hint}>
            {note}
          </p>
        ))}
      <div className={layout.wrap}>
        <Button
          disabledFocusable={!schedule}
          onClick={() => void workspace.perform("Adding live sheets", add)}
        >
          Add live sheets
        </Button>
      </div>
      <Outcome text={outcome} />
    </Section>
  );
}
