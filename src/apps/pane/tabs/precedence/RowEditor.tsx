import { Button, Caption1, makeStyles, tokens } from "@fluentui/react-components";
import { useMemo, useRef, useState, type ReactElement } from "react";
import { feedersFor, type Shortcut, type WaitSet } from "../../../../edit/request";
import { VirtualList } from "../../ui/VirtualList";
import { useCardStyles } from "../../ui/card";
import { LINK_HEIGHT, LinkLine, UnreadableLine } from "./LinkLine";
import { RowPicker } from "./RowPicker";
import { RowTitle } from "./RowTitle";
import { toggleLink, type Editor } from "./editor";

const SHORTCUTS: [Shortcut, string, string][] = [
  ["itself", "Itself", "Also wait for its own last cycle"],
  ["previous", "Previous row", "Also wait for the machine above"],
  ["all", "All", "Wait for every machine"],
  ["none", "None", "Wait for nothing"],
];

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
  const { table, sets } = editor;
  const set = useMemo(() => sets.of(row), [sets, row]);
  const feeders = useMemo(() => [...set.keys()].sort((a, b) => a - b), [set]);
  const unreadable = useMemo(() => [...new Set(editor.unreadableIn(row))], [editor, row]);
  const picker = useRef<HTMLDivElement>(null);
  const focusPicker = (): void => picker.current?.querySelector("input")?.focus();
  return (
    <section aria-label="Chosen row" className={card}>
      <RowTitle editor={editor} row={row} />
      <div ref={picker} className={styles.picker}>
        <Caption1 aria-hidden>Next cycle waits for</Caption1>
        <RowPicker
          label="Next cycle waits for"
          placeholder="Add a machine"
          names={table.names}
          rows={sets.machines}
          isPicked={(feeder) => set.has(feeder)}
          onPick={(feeder) => toggleLink(editor, row, feeder)}
        />
      </div>
      <Shortcuts editor={editor} row={row} set={set} />
      {feeders.length > 0 && (
        <VirtualList
          label={`What ${table.names[row]} waits for`}
          count={feeders.length}
          rowHeight={LINK_HEIGHT}
          maxHeight={LINK_HEIGHT * 6.5}
          renderRow={(index) => (
            <LinkLine
              key={feeders[index]}
              editor={editor}
              row={row}
              feeder={feeders[index]}
              lag={set.get(feeders[index]) ?? 0}
              onRemove={focusPicker}
            />
          )}
        />
      )}
      {unreadable.length > 0 && (
        <VirtualList
          label="What could not be read"
          count={unreadable.length}
          rowHeight={LINK_HEIGHT}
          maxHeight={LINK_HEIGHT * 3.5}
          renderRow={(index) => (
            <UnreadableLine
              editor={editor}
              row={row}
              text={unreadable[index]}
              onRemove={focusPicker}
            />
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
      : feedersFor(kind, row, editor.sets.machines).every((feeder) => set.has(feeder));
  return (
    <>
      <div role="group" aria-label="Shortcuts" className={styles.shortcuts}>
        {SHORTCUTS.map(([kind, label, meaning]) => (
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
          names={editor.table.names}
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
