import { Button, Caption1, makeStyles, tokens } from "@fluentui/react-components";
import { useMemo, useRef, useState, type ReactElement } from "react";
import {
  feederOf,
  feedersFor,
  inTableOrder,
  keysTo,
  typeOf,
  type Cycle,
  type Shortcut,
  type WaitSet,
} from "../../../../edit";
import { VirtualList } from "../../ui/VirtualList";
import { useCardStyles } from "../../ui/card";
import { FixedLine, LINK_HEIGHT, LinkLine, UnreadableLine } from "./LinkLine";
import { RowPicker } from "./RowPicker";
import { RowTitle } from "./RowTitle";
import { canLink, linkText, toggleLink, type Editor } from "./editor";

/** Within a cycle, a row that waited for itself or for all could never start. */
const SHORTCUTS: Record<Cycle, [Shortcut, string, string][]> = {
  same: [
    ["previous", "Previous row", "Also start after the operation above"],
    ["none", "None", "Drop every link but those of its steps"],
  ],
  next: [
    ["itself", "Itself", "Also wait for its own last cycle"],
    ["previous", "Previous row", "Also wait for the machine above"],
    ["all", "All", "Wait for every machine"],
    ["none", "None", "Wait for nothing"],
  ],
};

const useStyles = makeStyles({
  picker: { display: "flex", flexDirection: "column", rowGap: tokens.spacingVerticalXS },
  shortcuts: {
    display: "flex",
    flexWrap: "wrap",
    gap: tokens.spacingHorizontalXS,
    "> button": { minWidth: 0, padding: "3px 6px", fontWeight: tokens.fontWeightRegular },
  },
});

/** Everything that can be done to one row: its set, its lags, its name. */
export function RowEditor({ editor, row }: { editor: Editor; row: number }): ReactElement {
  const styles = useStyles();
  const { card } = useCardStyles();
  const { labels, sets, keys, words, whyReadOnly } = editor;
  const set = useMemo(() => sets.of(row), [sets, row]);
  const links = useMemo(() => inTableOrder(set), [set]);
  const steps = useMemo(() => editor.stepsBefore(row), [editor, row]);
  const unreadable = useMemo(() => editor.unreadableIn(row), [editor, row]);
  const offered = useMemo(() => {
    const given = new Set(sets.cycle === "same" ? [row, ...steps] : []);
    return sets.feeders.filter((feeder) => !given.has(feeder) || keysTo(set, feeder).length > 0);
  }, [row, set, sets, steps]);
  const picker = useRef<HTMLDivElement>(null);
  const onRemove = (): void => picker.current?.querySelector("input")?.focus();

  const renderLine = (index: number): ReactElement => {
    if (index < steps.length) {
      const feeder = steps[index];
      return <FixedLine {...{ editor, row, feeder }} text={labels[feeder]} remark="step before" />;
    }
    const [link, lag] = links[index - steps.length];
    const feeder = feederOf(link);
    if (whyReadOnly) {
      return <FixedLine {...{ editor, row, feeder }} text={linkText(editor, link, lag)} />;
    }
    const twin = keysTo(set, feeder).indexOf(link);
    return (
      <LinkLine
        key={`${keys.keyOf(row)}${keys.keyOf(feeder)}${twin}`}
        {...{ editor, row, feeder, lag, onRemove }}
        type={typeOf(link)}
      />
    );
  };
  return (
    <section aria-label="Chosen row" className={card}>
      <RowTitle editor={editor} row={row} />
      {!whyReadOnly && (
        <>
          <div ref={picker} className={styles.picker}>
            <Caption1 aria-hidden>{words.heading}</Caption1>
            <RowPicker
              label={words.heading}
              placeholder={editor.table.jobs ? "Add an operation" : "Add a machine"}
              names={labels}
              rows={offered}
              whyNotOffered={
                sets.cycle === "same"
                  ? "The operation itself and its step before are not listed."
                  : "Only a row with a Duration can be waited for."
              }
              isPicked={(feeder) => keysTo(set, feeder).length > 0}
              onPick={(feeder) => toggleLink(editor, row, feeder)}
            />
          </div>
          <Shortcuts editor={editor} row={row} set={set} />
        </>
      )}
      {steps.length + links.length > 0 && (
        <VirtualList
          label={`What ${labels[row]} ${words.verb}`}
          count={steps.length + links.length}
          rowHeight={LINK_HEIGHT}
          maxHeight={LINK_HEIGHT * 6.5}
          renderRow={renderLine}
        />
      )}
      {unreadable.length > 0 && (
        <VirtualList
          label="What could not be read"
          count={unreadable.length}
          rowHeight={LINK_HEIGHT}
          maxHeight={LINK_HEIGHT * 3.5}
          renderRow={(index) => (
            <UnreadableLine {...{ editor, row, onRemove }} text={unreadable[index]} />
          )}
        />
      )}
    </section>
  );
}

function Shortcuts(props: { editor: Editor; row: number; set: WaitSet }): ReactElement {
  const { editor, row, set } = props;
  const styles = useStyles();
  const [isCopying, setCopying] = useState(false);
  const copyButton = useRef<HTMLButtonElement>(null);
  const others = useMemo(() => editor.rows.filter((other) => other !== row), [editor.rows, row]);
  const changesNothing = (kind: Shortcut): boolean =>
    kind === "none"
      ? set.size === 0
      : feedersFor(kind, row, editor.sets.feeders).every(
          (feeder) => keysTo(set, feeder).length > 0 || !canLink(editor, row, feeder),
        );
  return (
    <>
      <div role="group" aria-label="Shortcuts" className={styles.shortcuts}>
        {SHORTCUTS[editor.sets.cycle].map(([kind, label, meaning]) => (
          <Button
            key={kind}
            size="small"
            title={meaning}
            disabledFocusable={changesNothing(kind)}
            onClick={() => editor.make({ kind, row })}
          >
            {label}
          </Button>
        ))}
        <Button
          ref={copyButton}
          size="small"
          title="Copy from another row: wait for just what it waits for"
          aria-expanded={isCopying}
          disabledFocusable={others.length === 0}
          onClick={() => setCopying(!isCopying)}
        >
          Copy…
        </Button>
      </div>
      {isCopying && (
        <RowPicker
          autoFocus
          label="Row to copy from"
          placeholder="Row to copy from"
          names={editor.labels}
          rows={others}
          onPick={(from) => {
            editor.make({ kind: "copy", row, from });
            setCopying(false);
            copyButton.current?.focus();
          }}
        />
      )}
    </>
  );
}
