import { Button } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { readTable, titleOf } from "../../../../hosts/excel/read/snapshot";
import { drawLive } from "../../../../hosts/excel/share/draw-live";
import {
  drawPublished,
  findEarlier,
  withOptionCells,
  type TableToShare,
} from "../../../../hosts/excel/share/draw-published";
import { buildInWorker } from "../../../../hosts/worker/sheets-client";
import { LIVE_LIMITS_TEXT, notCarried } from "../../../../share/live/inputs";
import { GOALS } from "../../state/goals";
import type { Session } from "../../state/session";
import { useSession } from "../../state/use-session";
import { useWorkspace } from "../../state/workspace";
import { Section, useLayout } from "../../ui/Layout";
import { Notice } from "../../ui/Notice";
import { FreezeSection } from "./FreezeSection";
import { Outcome } from "./Outcome";

/** The table as its cells are now: the pane hears of an edit a moment after it is made. */
function readAfresh(session: Session, use: "published" | "live"): Promise<TableToShare> {
  return session.inTurn(async () => {
    const { snapshot: known } = session.open;
    const { id } = known.remembered;
    let open = await session.adopt(
      await (use === "live" ? readTable(id, known) : withOptionCells(known)),
    );
    if (use === "published" && open.isPreview && open.review.schedule)
      open = await session.search(session.store.get().cycleCount);
    const { request, review, snapshot } = open;
    return {
      id,
      request,
      review,
      sheet: snapshot.table.area.sheet,
      title: titleOf(snapshot.table),
    };
  });
}

function PublishSection(): ReactElement {
  const [workspace, session, layout] = [useWorkspace(), useSession(), useLayout()];
  const [outcome, setOutcome] = useState("");

  async function publish(): Promise<void> {
    setOutcome("");
    const table = await readAfresh(session, "published");
    const { plan, additions } = await findEarlier(table);
    const question = {
      title: "Overwrite what was added?",
      message: `“${plan}” has been changed since it was published. Publishing again removes these. To keep them, cancel and copy the sheet first.`,
      details: additions,
      action: "Overwrite",
    };
    if (additions.length > 0 && !(await workspace.confirm(question))) return;
    const sheet = await drawPublished(table, additions, buildInWorker);
    const goal = GOALS.find(({ value }) => value === table.review.table?.settings.goal)?.label;
    setOutcome(`${plan ? "Rewrote" : "Published"} the plan on “${sheet}”. Its goal is ${goal}.`);
  }

  return (
    <Section
      title="Published plan"
      hint="One sheet of plain values and a chart, ready to print. Its banner warns when the inputs change."
    >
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

function LiveSection(): ReactElement {
  const [workspace, session, layout] = [useWorkspace(), useSession(), useLayout()];
  const [outcome, setOutcome] = useState("");
  const { table, schedule } = workspace.review;

  async function add(): Promise<void> {
    setOutcome("");
    const fresh = await readAfresh(session, "live");
    const { machines, links, chart, options } = await drawLive(fresh, buildInWorker);
    setOutcome(
      `Added “${machines}”, “${links}”, “${chart}” and “${options}”. ` +
        "They are a copy, and do not follow this table.",
    );
  }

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

export function ShareTab(): ReactElement {
  const [{ review }, layout] = [useWorkspace(), useLayout()];
  return (
    <>
      <p className={layout.text}>
        Without the add-in, OPTD formulas turn into #NAME?. These three need no add-in.
      </p>
      {!review.schedule && (
        <Notice intent="warning" text="There is no plan to share yet. The Plan tab says why." />
      )}
      <PublishSection />
      <LiveSection />
      <FreezeSection />
    </>
  );
}
