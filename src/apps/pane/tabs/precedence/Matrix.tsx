import { mergeClasses } from "@fluentui/react-components";
import { useVirtualizer, type Virtualizer } from "@tanstack/react-virtual";
import {
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type RefObject,
} from "react";
import { indexAfterKey, rangeWith } from "../../ui/VirtualList";
import { cellId, MatrixKey, MatrixRow } from "./MatrixRow";
import type { RowsProps } from "./RowList";
import { toggleLink } from "./editor";
import { CELL, useMatrixStyles } from "./matrix-styles";

/** The keys that move along a row, and the key that each would be in a list. */
const ALONG_ROW: Partial<Record<string, string>> = {
  ArrowLeft: "ArrowUp",
  ArrowRight: "ArrowDown",
  Home: "Home",
  End: "End",
};
const LETTER = 7;

/** Every link as a cell to click: each row waits for the columns marked in it. */
export function Matrix({ editor, shown, chosen, onChoose }: RowsProps): ReactElement {
  const styles = useMatrixStyles();
  const gridId = useId();
  const { labels: names, words } = editor;
  const { feeders } = editor.sets;
  const [wantedColumn, setColumn] = useState(0);
  const column = Math.min(wantedColumn, feeders.length - 1);
  const index = shown.indexOf(chosen);
  const longest = useMemo(
    () => names.reduce((most, name) => Math.max(most, name.length), 0),
    [names],
  );
  // An operation's name comes after its order, and would be the part that is cut off.
  const more = editor.table.jobs ? 32 : 0;
  const nameWidth = Math.max(84, Math.min(longest * LETTER + 24, 112 + more));
  const headerHeight = Math.max(32, Math.min(longest * LETTER + 22, 96 + more));

  const scroller = useRef<HTMLDivElement>(null);
  const down = useCells(scroller, false, shown.length, index, headerHeight);
  const across = useCells(scroller, true, feeders.length, column, nameWidth);
  const items = across.getVirtualItems();
  const columns = useMemo(() => items.map((item) => item.index), [items]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const toColumn = indexAfterKey(ALONG_ROW[key] ?? "", column, feeders.length);
    const staysInRow = key in ALONG_ROW && !((key === "Home" || key === "End") && event.ctrlKey);
    const toRow = staysInRow ? undefined : indexAfterKey(key, index, shown.length);
    if (toColumn !== undefined) setColumn(toColumn);
    if (toRow !== undefined) onChoose(shown[toRow]);
    const isPress = key === " " || key === "Enter";
    if (isPress && index >= 0) toggleLink(editor, chosen, feeders[column]);
    if (isPress || toColumn !== undefined || toRow !== undefined) event.preventDefault();
  };
  const onClick = (event: MouseEvent): void => {
    const cell = event.target as HTMLElement;
    const row = cell.parentElement?.dataset.row;
    if (row === undefined) return;
    onChoose(Number(row));
    if (cell.dataset.column === undefined) return;
    setColumn(Number(cell.dataset.column));
    toggleLink(editor, Number(row), feeders[Number(cell.dataset.column)]);
  };

  return (
    <>
      <div
        ref={scroller}
        role="grid"
        aria-label={`Each row ${words.verb} the marked columns`}
        aria-rowcount={shown.length + 1}
        aria-colcount={feeders.length + 1}
        aria-multiselectable
        aria-activedescendant={index < 0 ? undefined : cellId(gridId, chosen, column)}
        tabIndex={0}
        className={styles.scroller}
        onKeyDown={onKeyDown}
        onClick={onClick}
      >
        <div
          style={{
            position: "relative",
            width: nameWidth + feeders.length * CELL,
            height: headerHeight + shown.length * CELL,
          }}
        >
          <div
            role="row"
            aria-rowindex={1}
            className={styles.headerRow}
            style={{ height: headerHeight }}
          >
            <div
              role="columnheader"
              aria-colindex={1}
              className={mergeClasses(styles.header, styles.rowHeader, styles.corner)}
              style={{ width: nameWidth }}
            >
              {words.verb} →
            </div>
            {columns.map((at) => (
              <div
                key={at}
                role="columnheader"
                aria-colindex={at + 2}
                title={names[feeders[at]]}
                className={mergeClasses(
                  styles.header,
                  styles.columnHeader,
                  at === column && styles.activeHeader,
                )}
                style={{ left: nameWidth + at * CELL }}
              >
                {names[feeders[at]]}
              </div>
            ))}
          </div>
          {down.getVirtualItems().map((item) => (
            <MatrixRow
              key={shown[item.index]}
              {...{ editor, gridId, nameWidth, columns }}
              row={shown[item.index]}
              index={item.index}
              top={item.start}
              activeColumn={item.index === index ? column : -1}
            />
          ))}
        </div>
      </div>
      <MatrixKey editor={editor} />
    </>
  );
}

/** The cells in view along one edge of the matrix. It follows the active one. */
function useCells(
  scroller: RefObject<HTMLDivElement | null>,
  horizontal: boolean,
  count: number,
  active: number,
  headerSize: number,
): Virtualizer<HTMLDivElement, Element> {
  const virtualizer = useVirtualizer({
    horizontal,
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => CELL,
    rangeExtractor: (range) => rangeWith(active, range),
    overscan: 2,
    paddingStart: headerSize,
    scrollPaddingStart: headerSize,
  });
  useEffect(() => {
    if (active >= 0) virtualizer.scrollToIndex(active);
  }, [active, virtualizer]);
  return virtualizer;
}
