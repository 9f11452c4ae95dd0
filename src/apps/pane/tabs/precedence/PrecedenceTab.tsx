import { Body1, makeStyles, ToggleButton, tokens } from "@fluentui/react-components";
import { Grid16Regular, TextBulletListLtr16Regular } from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import type { Table } from "../../../../read/table/table";
import { useWorkspace } from "../../state/workspace";
import { Hint } from "../../ui/Hint";
import { useLayout } from "../../ui/Layout";
import { RowSearch } from "../../ui/RowSearch";
import { useMatches } from "../../ui/use-matches";
import { EveryRowMenu } from "./EveryRowMenu";
import { Matrix } from "./Matrix";
import { RowEditor } from "./RowEditor";
import { RowList } from "./RowList";
import { useEditor } from "./use-editor";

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

/** Shows and edits what each row's next cycle waits for. The sheet is the only store. */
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
  const { editor, note } = useEditor(table);
  const [wantsMatrix, setWantsMatrix] = useState(false);
  const [search, setSearch] = useState("");
  const shown = useMatches(table.names, editor.rows, search);
  const [chosen, onChoose] = useChosenRow(table.names, shown);
  const canHaveMatrix = editor.sets.machines.length > 0;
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
      <Hint>
        A row starts its <strong>next</strong> cycle once all that it waits for has finished this
        one. So loops are normal, and links never order work within a cycle.
      </Hint>
      <div className={layout.spread}>
        <div role="group" aria-label="View" className={styles.views}>
          {viewButton("List", <TextBulletListLtr16Regular />, false)}
          {viewButton("Matrix", <Grid16Regular />, true)}
        </div>
        <EveryRowMenu editor={editor} chosen={chosen} />
      </div>
      <RowSearch
        value={search}
        onChange={setSearch}
        total={table.names.length}
        found={shown.length}
      />
      {shown.length > 0 && <Rows {...{ editor, shown, chosen, onChoose }} />}
      {shown.length > 0 && <RowEditor key={chosen} editor={editor} row={chosen} />}
      <div role="status" className={styles.status}>
        {note && <Hint>{note}</Hint>}
      </div>
    </div>
  );
}

/** The chosen row follows its name through a sort, and keeps its place through a rename. */
function useChosenRow(
  names: readonly string[],
  shown: readonly number[],
): [number, (row: number) => void] {
  const [choice, setChoice] = useState({ row: 0, name: names[0] });
  const named = names[choice.row] === choice.name ? choice.row : names.indexOf(choice.name);
  const row = named >= 0 ? named : Math.min(choice.row, names.length - 1);
  return [
    shown.length === 0 || shown.includes(row) ? row : shown[0],
    (to) => setChoice({ row: to, name: names[to] }),
  ];
}
