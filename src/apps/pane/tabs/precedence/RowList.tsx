import { Caption1, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import { counted } from "../../../../cells";
import { feederOf, inTableOrder } from "../../../../edit";
import { VirtualList } from "../../ui/VirtualList";
import { useCardStyles } from "../../ui/card";
import { SetterMark } from "./SetterMark";
import { feederName, linkText, type Editor } from "./editor";

export interface RowsProps {
  editor: Editor;
  /** The rows that the search leaves. */
  shown: readonly number[];
  chosen: number;
  onChoose(row: number): void;
}

const ROW_HEIGHT = 32;
/** More than a line can show. */
const MOST_NAMED = 12;

const useStyles = makeStyles({
  row: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 2fr) minmax(0, 3fr)",
    alignItems: "center",
    columnGap: tokens.spacingHorizontalS,
    height: `${ROW_HEIGHT}px`,
    padding: `0 ${tokens.spacingHorizontalMNudge}`,
    boxSizing: "border-box",
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
    "> *": { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" },
  },
  header: {
    height: "100%",
    color: tokens.colorNeutralForeground2,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  name: { fontWeight: tokens.fontWeightSemibold },
  fault: { color: tokens.colorPaletteRedForeground1 },
  quiet: { color: tokens.colorNeutralForeground3 },
});

/** Every row beside what it waits for. */
export function RowList({ editor, shown, chosen, onChoose }: RowsProps): ReactElement {
  const styles = useStyles();
  const { outlined } = useCardStyles();
  const header = (
    <div className={mergeClasses(styles.row, styles.header)}>
      <Caption1>{editor.table.jobs ? "Operation" : "Row"}</Caption1>
      <Caption1>{editor.words.heading}</Caption1>
    </div>
  );
  return (
    <>
      <VirtualList
        label="Rows and what they wait for"
        className={outlined}
        count={shown.length}
        rowHeight={ROW_HEIGHT}
        maxHeight="max(130px, 32vh)"
        header={{ height: 26, content: header }}
        choosing={{ active: shown.indexOf(chosen), onChoose: (index) => onChoose(shown[index]) }}
        renderRow={(index) => (
          <div className={styles.row}>
            <Caption1 className={styles.name} title={editor.labels[shown[index]]}>
              {editor.labels[shown[index]]}
            </Caption1>
            <Summary editor={editor} row={shown[index]} />
          </div>
        )}
      />
      {editor.hasPlan && (
        <Caption1 aria-hidden className={styles.quiet}>
          <SetterMark meaning={editor.words.setter} /> {editor.words.setter}
        </Caption1>
      )}
    </>
  );
}

function Summary({ editor, row }: { editor: Editor; row: number }): ReactElement {
  const styles = useStyles();
  const set = editor.sets.of(row);
  const [steps, unreadable] = [editor.stepsBefore(row), editor.unreadableIn(row)];
  const count = steps.length + set.size;
  const part = (feeder: number, text: string, className?: string): ReactElement => (
    <span className={className}>
      {feeder === editor.setterOf(row) && <SetterMark meaning={editor.words.setter} />}
      {text}
    </span>
  );
  const name = (feeder: number): string => feederName(editor, row, feeder);
  // Faults lead and steps come last, as the line may be cut short.
  const parts = unreadable.slice(0, MOST_NAMED).map((text) => part(-1, `${text}?`, styles.fault));
  if (count > MOST_NAMED) parts.push(part(-1, counted(count, editor.noun)));
  else {
    for (const [key, lag] of inTableOrder(set)) {
      parts.push(part(feederOf(key), linkText(editor, key, lag, name(feederOf(key)))));
    }
    for (const feeder of steps) parts.push(part(feeder, `${name(feeder)} (step)`, styles.quiet));
  }
  if (parts.length === 0) return <Caption1 className={styles.quiet}>nothing</Caption1>;
  return (
    <Caption1>
      {parts.map((one, index) => (
        <Fragment key={index}>
          {index > 0 && ", "}
          {one}
        </Fragment>
      ))}
    </Caption1>
  );
}
