import { Caption1, mergeClasses } from "@fluentui/react-components";
import { memo, useMemo, type ReactElement } from "react";
import { keysTo } from "../../../../edit";
import { DIAMOND } from "./SetterMark";
import { canLink, linkText, type Editor } from "./editor";
import { CELL, useMatrixStyles } from "./matrix-styles";

interface MatrixRowProps {
  editor: Editor;
  gridId: string;
  row: number;
  /** Its place among the rows shown, and its top in pixels. */
  index: number;
  top: number;
  nameWidth: number;
  /** The columns to draw, as places among the feeders. */
  columns: readonly number[];
  /** -1 unless the keyboard is on this row. */
  activeColumn: number;
}

export function cellId(gridId: string, row: number, column: number): string {
  return `${gridId}-${row}-${column}`;
}

/** One row of the matrix. Its clicks are handled by the grid, which reads `data-row` and `data-column`. */
export const MatrixRow = memo(function MatrixRow(props: MatrixRowProps) {
  const { editor, gridId, row, nameWidth, activeColumn } = props;
  const styles = useMatrixStyles();
  const { sets, labels, words } = editor;
  const set = useMemo(() => sets.of(row), [sets, row]);
  const setter = editor.setterOf(row);
  const name = labels[row];
  const steps = editor.stepsBefore(row);
  const drawCell = (column: number): ReactElement => {
    const feeder = sets.feeders[column];
    const keys = keysTo(set, feeder);
    const [isLinked, isStep] = [keys.length > 0, steps.includes(feeder)];
    const isFixed = isLinked ? !!editor.whyReadOnly : !canLink(editor, row, feeder);
    const isQualified = keys.some((key) => key !== feeder || set.get(key) !== 0);
    const texts = keys.map((key) => linkText(editor, key, set.get(key) ?? 0));
    if (isStep) texts.unshift(`${labels[feeder]}, its step before`);
    const title =
      texts.length > 0
        ? `${name} ${words.verb} ${texts.join(" and ")}${feeder === setter ? `, which ${words.setter}` : ""}`
        : `${name} ${words.notVerb} ${labels[feeder]}`;
    return (
      <div
        key={column}
        id={cellId(gridId, row, column)}
        role="gridcell"
        aria-colindex={column + 2}
        aria-selected={isLinked || isStep}
        aria-readonly={isFixed || undefined}
        title={title}
        data-column={column}
        className={mergeClasses(
          styles.cell,
          feeder === row && styles.diagonal,
          isLinked && styles.linked,
          isFixed && styles.fixed,
          column === activeColumn && styles.activeCell,
        )}
        style={{ left: nameWidth + column * CELL }}
      >
        {(isLinked || isStep) && <LinkMark isSetter={feeder === setter} hasLag={isQualified} />}
      </div>
    );
  };
  return (
    <div
      role="row"
      aria-rowindex={props.index + 2}
      data-row={row}
      className={styles.row}
      style={{ top: props.top }}
    >
      <div
        role="rowheader"
        aria-colindex={1}
        title={name}
        className={mergeClasses(
          styles.header,
          styles.rowHeader,
          activeColumn >= 0 && styles.activeHeader,
        )}
        style={{ width: nameWidth }}
      >
        {name}
      </div>
      {props.columns.map(drawCell)}
    </div>
  );
});

function LinkMark({ isSetter, hasLag }: { isSetter?: boolean; hasLag?: boolean }): ReactElement {
  return (
    <svg aria-hidden viewBox="-4 -4 20 20" className={useMatrixStyles().mark}>
      {isSetter ? (
        <path d={DIAMOND} fill="currentColor" stroke="currentColor" />
      ) : (
        <path d="M2 6.5l2.8 2.8l5.2 -6" fill="none" stroke="currentColor" strokeWidth={1.3} />
      )}
      {hasLag && <path d="M10.5 -4h5.5v5.5z" fill="currentColor" />}
    </svg>
  );
}

export function MatrixKey({ editor }: { editor: Editor }): ReactElement {
  const styles = useMatrixStyles();
  const isSame = editor.sets.cycle === "same";
  const entry = (label: string, mark: ReactElement, look = styles.linked): ReactElement => (
    <span>
      <span className={mergeClasses(look, styles.sample)}>{mark}</span>
      {label}
    </span>
  );
  return (
    <Caption1 className={styles.key}>
      {entry("waits", <LinkMark />)}
      {isSame && entry("by its step", <LinkMark />, styles.fixed)}
      {entry(isSame ? "with a lag or type" : "with a lag", <LinkMark hasLag />)}
      {entry(editor.words.setter, <LinkMark isSetter />)}
    </Caption1>
  );
}
