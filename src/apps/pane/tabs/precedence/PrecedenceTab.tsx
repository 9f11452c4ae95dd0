import { Body1, makeStyles, ToggleButton, tokens } from "@fluentui/react-components";
import { Grid16Regular, TextBulletListLtr16Regular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { usualCycle, type Cycle } from "../../../../edit";
import type { Table } from "../../../../read";
import { useWorkspace } from "../../state/workspace";
import { Hint } from "../../ui/Hint";
import { useLayout } from "../../ui/Layout";
import { RowSearch } from "../../ui/RowSearch";
import { useMatches } from "../../ui/use-matches";
import { EveryRowMenu } from "./EveryRowMenu";
import { Matrix } from "./Matrix";
import { RowEditor } from "./RowEditor";
import { RowList } from "./RowList";
import type { Editor } from "./editor";
import { useEditor } from "./use-editor";
import { WORDS } from "./words";

const useStyles = makeStyles({
  views: { display: "flex", columnGap: tokens.spacingHorizontalXXS },
  status: {
    position: "sticky",
    bottom: 0,
    zIndex: 2,
    padding: `${tokens.spacingVerticalS} 0`,
    backgroundColor: tokens.colorNeutralBackground1,
    // Still present while empty, or screen readers would miss what is put in it.
    ":empty": { padding: 0 },
  },
});

/** Shows and edits what each row waits for. The sheet is the only store. */
export function PrecedenceTab(): ReactElement {
  const { review, sheet, title } = useWorkspace();
  if (!review.table?.names.length) {
    return (
      <Body1>Once the table has a header and some rows, choose here what each waits for.</Body1>
    );
  }
  return <Precedence key={`${sheet}!${title}`} table={review.table} />;
}

function Precedence({ table }: { table: Table }): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const hasBoth = table.jobs !== undefined && table.layout.columnOf.waitsFor !== undefined;
  const [wantedCycle, setCycle] = useState<Cycle>("same");
  const cycle = hasBoth ? wantedCycle : usualCycle(table);
  const { editor, note } = useEditor(table, cycle);
  const [wantsMatrix, setWantsMatrix] = useState(false);
  const [search, setSearch] = useState("");
  const shown = useMatches(editor.labels, editor.rows, search);
  const { chosen, turn, onChoose } = useChosenRow(editor, shown);
  const canHaveMatrix = editor.sets.feeders.length > 0;
  const isMatrix = wantsMatrix && canHaveMatrix;
  const Rows = isMatrix ? Matrix : RowList;
  const viewButton = (label: string, icon: ReactElement, matrix: boolean): ReactElement => (
    <ToggleButton
      size="small"
      appearance="subtle"
      icon={icon}
      checked={matrix === isMatrix}
      disabled={matrix && !canHaveMatrix}
      onClick={() => setWantsMatrix(matrix)}
    >
      {label}
    </ToggleButton>
  );
  return (
    <div className={layout.stack}>
      {hasBoth && (
        <div role="group" aria-label="Links to edit" className={styles.views}>
          {(["same", "next"] as const).map((one) => (
            <ToggleButton
              key={one}
              size="small"
              checked={one === cycle}
              onClick={() => setCycle(one)}
            >
              {WORDS[one].column}
            </ToggleButton>
          ))}
        </div>
      )}
      {cycle === "same" ? (
        <Hint>
          An order’s operations follow their steps.{" "}
          {editor.whyReadOnly ?? "Add a link where one must also wait for another."}
        </Hint>
      ) : (
        <Hint>
          A row starts its <strong>next</strong> cycle once all that it waits for has finished this
          one. So loops are normal, and these links never order work within a cycle.
        </Hint>
      )}
      <div className={layout.spread}>
        <div role="group" aria-label="View" className={styles.views}>
          {viewButton("List", <TextBulletListLtr16Regular />, false)}
          {viewButton("Matrix", <Grid16Regular />, true)}
        </div>
        {!editor.whyReadOnly && <EveryRowMenu editor={editor} chosen={chosen} />}
      </div>
      <RowSearch
        value={search}
        onChange={setSearch}
        total={table.names.length}
        found={shown.length}
      />
      {shown.length > 0 && <Rows {...{ editor, shown, chosen, onChoose }} />}
      {shown.length > 0 && <RowEditor key={turn + cycle} editor={editor} row={chosen} />}
      <div role="status" className={styles.status}>
        {note && <Hint>{note}</Hint>}
      </div>
    </div>
  );
}

/**
 * The chosen row is followed through a sort, and keeps its place through a rename. `turn` counts
 * the planner's choices, so that what is being typed for a row outlasts a move of that row.
 */
function useChosenRow(
  { keys }: Editor,
  shown: readonly number[],
): { chosen: number; turn: number; onChoose(row: number): void } {
  const [choice, setChoice] = useState(() => ({ row: 0, key: keys.keyOf(0), turn: 0 }));
  const { turn } = choice;
  const row = keys.rowOf(choice.key) ?? Math.min(choice.row, keys.count - 1);
  const key = keys.keyOf(row);
  if (row !== choice.row || key !== choice.key) setChoice({ row, key, turn });
  const chosen = shown.length === 0 || shown.includes(row) ? row : shown[0];
  return {
    chosen,
    turn,
    onChoose: (to) =>
      setChoice({ row: to, key: keys.keyOf(to), turn: turn + Number(to !== chosen) }),
  };
}
