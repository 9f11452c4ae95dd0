import { Body1Strong, Button, Field, Input, makeStyles } from "@fluentui/react-components";
import { Delete16Regular, Edit16Regular } from "@fluentui/react-icons";
import { useRef, useState, type FormEvent, type ReactElement } from "react";
import { listed } from "../../../../cells";
import { nameObjection, type RowKey } from "../../../../edit";
import { linksInto, type Links } from "../../../../model";
import type { Confirmation } from "../../state/workspace";
import { useLayout } from "../../ui/Layout";
import type { Editor } from "./editor";

const useStyles = makeStyles({
  title: { display: "flex", alignItems: "center" },
  name: { flexGrow: 1, minWidth: 0 },
  field: { width: "100%" },
});

/** The row that the form was opened on, and what has been typed. */
interface Renaming {
  readonly key: RowKey;
  readonly label: string;
  readonly draft: string;
}

/** A row's name, with the buttons that rename and remove it. */
export function RowTitle({ editor, row }: { editor: Editor; row: number }): ReactElement {
  const styles = useStyles();
  const [form, setForm] = useState<Renaming>();
  const renameButton = useRef<HTMLButtonElement>(null);
  const label = editor.labels[row];
  const close = (): void => {
    setForm(undefined);
    renameButton.current?.focus();
  };
  return (
    <>
      <div className={styles.title}>
        <Body1Strong className={styles.name}>{label}</Body1Strong>
        {!editor.whyReadOnly && (
          <>
            <Button
              ref={renameButton}
              size="small"
              appearance="subtle"
              icon={<Edit16Regular />}
              aria-label={`Rename ${label}`}
              title="Rename"
              onClick={() =>
                setForm({ key: editor.keys.keyOf(row), label, draft: editor.table.names[row] })
              }
            />
            <Button
              size="small"
              appearance="subtle"
              icon={<Delete16Regular />}
              aria-label={`Remove ${label}`}
              title="Remove from the table"
              onClick={() => editor.make({ kind: "remove", row }, removalQuestion(editor, row))}
            />
          </>
        )}
      </div>
      {form && (editor.keys.rowOf(form.key) ?? row) === row && (
        <RenameForm {...{ editor, form, setForm, close }} />
      )}
    </>
  );
}

function RenameForm(props: {
  editor: Editor;
  form: Renaming;
  setForm(form: Renaming): void;
  close(): void;
}): ReactElement {
  const { editor, form, setForm, close } = props;
  const [styles, { wrap }] = [useStyles(), useLayout()];
  const row = editor.keys.rowOf(form.key);
  const objection =
    row === undefined
      ? `${form.label} has been removed or changed in the sheet, so it cannot be renamed.`
      : nameObjection(editor.table, row, form.draft);
  const rename = (event: FormEvent): void => {
    event.preventDefault();
    if (row === undefined || objection) return;
    const name = form.draft;
    if (name.trim() !== editor.table.names[row]) editor.make({ kind: "rename", row, name });
    close();
  };
  return (
    <form className={wrap} onSubmit={rename}>
      <Field size="small" className={styles.field} validationMessage={objection}>
        <Input
          aria-label="New name"
          autoFocus
          value={form.draft}
          onFocus={(event) => event.target.select()}
          onChange={(_, { value }) => setForm({ ...form, draft: value })}
          onKeyDown={({ key }) => key === "Escape" && close()}
        />
      </Field>
      <Button size="small" appearance="primary" type="submit">
        Rename
      </Button>
      <Button size="small" onClick={close}>
        Cancel
      </Button>
    </form>
  );
}

const MOST_LISTED = 8;

function removalQuestion({ table, labels, rows }: Editor, row: number): Confirmation {
  const waitersIn = (...all: (Links | undefined)[]): string => {
    const waits = (other: number): boolean =>
      other !== row &&
      all.some((links) => links && linksInto(links, other).some(({ feeder }) => feeder === row));
    const names = rows.filter(waits).map((other) => labels[other]);
    return listed(names, "and", MOST_LISTED);
  };
  const waiters = waitersIn(table.links, table.jobs?.written);
  const next = waitersIn(table.jobs?.stepLinks);
  return {
    title: `Remove ${labels[row]}?`,
    message: "Its row and its links are taken out of the sheet.",
    details: [
      waiters && `${waiters} will no longer wait for it.`,
      next && `${next} will move up a step.`,
    ].filter(Boolean),
    action: "Remove",
  };
}
