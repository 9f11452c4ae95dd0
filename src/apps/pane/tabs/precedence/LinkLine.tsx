import {
  Button,
  Caption1,
  Input,
  makeStyles,
  mergeClasses,
  tokens,
} from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import { useId, useState, type PropsWithChildren, type ReactElement } from "react";
import { keysTo, typeOf } from "../../../../edit";
import { LINK_TYPES, type LinkType } from "../../../../model";
import { Choice } from "../../ui/Choice";
import { useLayout } from "../../ui/Layout";
import { SetterMark } from "./SetterMark";
import type { Editor } from "./editor";
import { TYPE_WORDS } from "./words";

export const LINK_HEIGHT = 32;

interface LinkLineProps {
  editor: Editor;
  row: number;
  feeder: number;
  type: LinkType;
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
  timing: {
    display: "flex",
    columnGap: tokens.spacingHorizontalXS,
    padding: `0 28px ${tokens.spacingVerticalXS} ${tokens.spacingHorizontalM}`,
  },
  quiet: { color: tokens.colorNeutralForeground3, whiteSpace: "nowrap" },
  remark: { marginLeft: "auto", whiteSpace: "nowrap" },
  fault: { display: "block", color: tokens.colorPaletteRedForeground1 },
});

/** One link of a set: its feeder, its type and lag to edit, and a button that removes it. */
export function LinkLine(props: LinkLineProps): ReactElement {
  const { editor, row, feeder, type, lag, onRemove } = props;
  const styles = useStyles();
  const faultId = useId();
  const [draft, setDraft] = useState<string>();
  const [isRefused, setRefused] = useState(false);
  const name = editor.labels[feeder];
  const taken = keysTo(editor.sets.of(row), feeder).map(typeOf);
  const title = taken.length > 1 ? `${name} ${type}` : name;
  const hasType = editor.sets.cycle === "same";
  const reset = (): void => {
    setDraft(undefined);
    setRefused(false);
  };
  const commit = (): void => {
    if (draft === undefined) return;
    const typed = editor.readLag(draft);
    if (typed === undefined) return setRefused(true);
    if (typed !== lag) editor.make({ kind: "link", row, feeder, type, lag: typed });
    reset();
  };
  const examples = editor.table.scale.kind === "number" ? "2 or -0.5" : "15 min, 1:30 or -2 h";
  const lagField = (
    <Input
      size="small"
      className={styles.lag}
      aria-label={`Lag after ${title}`}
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
  );
  return (
    <>
      <Line text={name} {...{ editor, row, feeder }}>
        {hasType ? <span className={styles.remark} /> : lagField}
        <RemoveButton
          label={`Stop waiting for ${title}`}
          onClick={() => {
            editor.make({ kind: "unlink", row, feeder, type });
            onRemove();
          }}
        />
      </Line>
      {hasType && (
        <div className={styles.timing}>
          <Choice
            size="small"
            aria-label={`Type of link to ${title}`}
            items={LINK_TYPES.filter((one) => one === type || !taken.includes(one)).map(
              (value) => ({ value, ...TYPE_WORDS[value] }),
            )}
            value={type}
            onChoose={(to) =>
              editor.make({ kind: "link", row, feeder, lag, type: to as LinkType, replaces: type })
            }
          />
          {lagField}
        </div>
      )}
      {isRefused && (
        <Caption1 id={faultId} role="alert" className={styles.fault}>
          That is not a lag. Type a length of time, such as {examples}.
        </Caption1>
      )}
    </>
  );
}

/** A link that names no row, and a button that takes it out. */
export function UnreadableLine(
  props: Pick<LinkLineProps, "editor" | "row" | "onRemove"> & { text: string },
): ReactElement {
  const { editor, row, text, onRemove } = props;
  const styles = useStyles();
  return (
    <Line {...{ editor, row, text }}>
      <Caption1 className={mergeClasses(styles.fault, styles.remark)}>not understood</Caption1>
      <RemoveButton
        label={`Take ${text} out of the cell`}
        onClick={() => {
          editor.make({ kind: "discard", row, text });
          onRemove();
        }}
      />
    </Line>
  );
}

/** A link that is not edited here. */
export function FixedLine({ remark, ...line }: LineProps & { remark?: string }): ReactElement {
  const styles = useStyles();
  return (
    <Line {...line}>
      <Caption1 className={mergeClasses(styles.quiet, styles.remark)}>{remark}</Caption1>
    </Line>
  );
}

interface LineProps extends Pick<LinkLineProps, "editor" | "row"> {
  text: string;
  feeder?: number;
}

function Line({ editor, row, feeder, text, children }: PropsWithChildren<LineProps>): ReactElement {
  const [styles, { clipped }] = [useStyles(), useLayout()];
  const isSetter = feeder !== undefined && editor.setterOf(row) === feeder;
  return (
    <div className={styles.line}>
      <span className={clipped} title={text}>
        {text}
      </span>
      {isSetter && <SetterMark meaning={editor.words.setter} />}
      {children}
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
      // The next line moves up under the pointer, and must not take a double click's second half.
      onClick={({ detail }) => detail < 2 && onClick()}
    />
  );
}
