import { Body1Strong, Button, Field, Input, makeStyles } from "@fluentui/react-components";
import { Delete16Regular, Edit16Regular } from "@fluentui/react-icons";
import { useRef, useState, type FormEvent, type ReactElement } from "react";
import { countText } from "../../../../cells/wording";
import { nameObjection } from "../../../../edit/machine-edits";
import { useWorkspace, type Confirmation } from "../../state/workspace";
import { useLayout } from "../../ui/Layout";
import type { Editor } from "./editor";

const useStyles = makeStyles({
  title: { display: "flex", alignItems: "center" },
  name: { flexGrow: 1, minWidth: 0 },
  field: { width: "100%" },
});

/** A row's name, with the buttons that rename and remove it. */
export function RowTitle({ editor, row }: { editor: Editor; row: number }): ReactElement {
  const [styles, { wrap }] = [useStyles(), useLayout()];
  const { confirm } = useWorkspace();
  const [draft, setDraft] = useState<string>();
  const renameButton = useRef<HTMLButtonElement>(null);
  const name = editor.table.names[row];
  const objection = draft === undefined ? undefined : nameObjection(editor.table, row, draft);
  const close = (): void => {
    setDraft(undefined);
    renameButton.current?.focus();
  };
  const rename = (event: FormEvent): void => {
    event.preventDefault();
    if (draft === undefined || objection) return;
    if (draft.trim() !== name) editor.make({ kind: "rename", row, name: draft });
    close();
  };
  const remove = async (): Promise<void> => {
    if (await confirm(removalQuestion(editor, row))) editor.make({ kind: "remove", row });
  };
  return (
    <>
      <div className={styles.title}>
        <Body1Strong className={styles.name}>{name}</Body1Strong>
        <Button
          ref={renameButton}
          size="small"
          appearance="subtle"
          icon={<Edit16Regular />}
          aria-label={`Rename ${name}`}
          title="Rename"
          onClick={() => setDraft(name)}
        />
        <Button
          size="small"
          appearance="subtle"
          icon={<Delete16Regular />}
          aria-label={`Remove ${name}`}
          title="Remove from the table"
          onClick={() => void remove()}
        />
      </div>
      {draft !== undefined && (
        <form className={wrap} onSubmit={rename}>
          <Field size="small" className={styles.field} validationMessage={objection}>
            <Input
              aria-label="New name"
              autoFocus
              value={draft}
              onFocus={(event) => event.target.select()}
              onChange={(_, { value }) => setDraft(value)}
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
      )}
    </>
  );
}

const MOST_LISTED = 8;

function removalQuestion({ table, rows }: Editor, row: number): Confirmation {
  const { names, links } = table;
  const waiters = rows.filter(
    (other) =>
      other !== row &&
      links.feeder.subarray(links.first[other], links.first[other + 1]).includes(row),
  );
  const details = waiters.slice(0, MOST_LISTED).map((waiter) => names[waiter]);
  const more = waiters.length - details.length;
  const others = waiters.length > 0 ? " These will no longer wait for it:" : "";
  return {
    title: `Remove ${names[row]}?`,
    message: `Its row and its links are taken out of the sheet.${others}`,
    details: more > 0 ? [...details, `and ${countText(more)} more`] : details,
    action: "Remove",
  };
}
