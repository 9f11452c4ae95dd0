import {
  Button,
  Caption1,
  Input,
  makeStyles,
  mergeClasses,
  tokens,
} from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import { useId, useState, type ReactElement } from "react";
import { useLayout } from "../../ui/Layout";
import { SetterMark } from "./SetterMark";
import type { Editor } from "./editor";

export const LINK_HEIGHT = 32;

interface LinkLineProps {
  editor: Editor;
  row: number;
  feeder: number;
  lag: number;
  /** Called as the link goes, so that the focus can be put somewhere that stays. */
  onRemove(): void;
}

const useStyles = makeStyles({
  line: {
    display: "flex",
    alignItems: "center",
    columnGap: tokens.spacingHorizontalXS,
    height: `${LINK_HEIGHT}px`,
  },
  lag: { width: "92px", flexShrink: 0, marginLeft: "auto", "& input": { textAlign: "right" } },
  quiet: { color: tokens.colorNeutralForeground3, whiteSpace: "nowrap" },
  remark: { marginLeft: "auto", whiteSpace: "nowrap" },
  fault: { display: "block", color: tokens.colorPaletteRedForeground1 },
});

/** One link of a set: its machine, its lag to edit, and a button that removes it. */
export function LinkLine({ editor, row, feeder, lag, onRemove }: LinkLineProps): ReactElement {
  const [styles, { clipped }] = [useStyles(), useLayout()];
  const faultId = useId();
  const [draft, setDraft] = useState<string>();
  const [isRefused, setRefused] = useState(false);
  const name = editor.table.names[feeder];
  const reset = (): void => {
    setDraft(undefined);
    setRefused(false);
  };
  const commit = (): void => {
    if (draft === undefined) return;
    const wished = editor.readLag(draft);
    if (wished === undefined) return setRefused(true);
    if (wished !== lag) editor.make({ kind: "link", row, feeder, lag: wished });
    reset();
  };
  const examples = editor.table.scale.kind === "number" ? "2 or -0.5" : "15 min, 1:30 or -2 h";
  return (
    <>
      <div className={styles.line}>
        <span className={clipped} title={name}>
          {name}
        </span>
        {editor.setterOf(row) === feeder && <SetterMark />}
        <Input
          size="small"
          className={styles.lag}
          aria-label={`Lag after ${name}`}
          aria-invalid={isRefused}
          aria-describedby={isRefused ? faultId : undefined}
          contentBefore={<Caption1 className={styles.quiet}>lag</Caption1>}
          placeholder="0"
          value={draft ?? (lag === 0 ? "" : editor.lagText(lag))}
          onChange={(_, { value }) => setDraft(value)}
          onBlur={commit}
          onKeyDown={({ key }) => {
            if (key === "Enter") commit();
            if (key === "Escape") reset();
          }}
        />
        <RemoveButton
          label={`Stop waiting for ${name}`}
          onClick={() => {
            editor.make({ kind: "unlink", row, feeder });
            onRemove();
          }}
        />
      </div>
      {isRefused && (
        <Caption1 id={faultId} role="alert" className={styles.fault}>
          That is not a lag. Type a length of time, such as {examples}.
        </Caption1>
      )}
    </>
  );
}

/** A piece of the Waits for cell that names no row, and a button that takes it out. */
export function UnreadableLine(
  props: Omit<LinkLineProps, "feeder" | "lag"> & { text: string },
): ReactElement {
  const { editor, row, text, onRemove } = props;
  const [styles, { clipped }] = [useStyles(), useLayout()];
  return (
    <div className={styles.line}>
      <span className={clipped} title={text}>
        {text}
      </span>
      <Caption1 className={mergeClasses(styles.fault, styles.remark)}>not understood</Caption1>
      <RemoveButton
        label={`Take ${text} out of the cell`}
        onClick={() => {
          editor.make({ kind: "discard", row, text });
          onRemove();
        }}
      />
    </div>
  );
}

function RemoveButton({ label, onClick }: { label: string; onClick(): void }): ReactElement {
  return (
    <Button
      size="small"
      appearance="subtle"
      icon={<Dismiss16Regular />}
      aria-label={label}
      title={label}
      onClick={onClick}
    />
  );
}
