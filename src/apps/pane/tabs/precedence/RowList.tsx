import { Caption1, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import { counted } from "../../../../cells/wording";
import { VirtualList } from "../../ui/VirtualList";
import { useCardStyles } from "../../ui/card";
import { SETTER_MEANING, SetterMark } from "./SetterMark";
import { linkText, type Editor } from "./editor";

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
  quiet: { color: tokens.colorNeutralForeground3 },
});

/** Every row beside what it waits for. */
export function RowList({ editor, shown, chosen, onChoose }: RowsProps): ReactElement {
  const styles = useStyles();
  const { outlined } = useCardStyles();
  const header = (
    <div className={mergeClasses(styles.row, styles.header)}>
      <Caption1>Row</Caption1>
      <Caption1>Next cycle waits for</Caption1>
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
            <Caption1 className={styles.name} title={editor.table.names[shown[index]]}>
              {editor.table.names[shown[index]]}
            </Caption1>
            <Summary editor={editor} row={shown[index]} />
          </div>
        )}
      />
      {editor.hasPlan && (
        <Caption1 aria-hidden className={styles.quiet}>
          <SetterMark /> {SETTER_MEANING}
        </Caption1>
      )}
    </>
  );
}

function Summary({ editor, row }: { editor: Editor; row: number }): ReactElement {
  const styles = useStyles();
  const set = editor.sets.of(row);
  if (set.size === 0) return <Caption1 className={styles.quiet}>nothing</Caption1>;
  if (set.size > MOST_NAMED) return <Caption1>{counted(set.size, "machine")}</Caption1>;
  const setter = editor.setterOf(row);
  return (
    <Caption1>
      {[...set]
        .sort(([a], [b]) => a - b)
        .map(([feeder, lag], index) => (
          <Fragment key={feeder}>
            {index > 0 && ", "}
            {feeder === setter && <SetterMark />}
            {linkText(editor, feeder, lag)}
          </Fragment>
        ))}
    </Caption1>
  );
}
