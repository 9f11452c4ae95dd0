import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { defaultRangeExtractor, useVirtualizer, type Range } from "@tanstack/react-virtual";
import {
  useEffect,
  useId,
  useRef,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from "react";

/** Makes a list into a listbox. */
export interface Choosing {
  /** The row that the keyboard is on, or -1. */
  active: number;
  /** A row was pressed, with a click or Enter, or else reached with the arrow keys. */
  onChoose(index: number, isPressed: boolean): void;
  /** For a listbox with several choices. Otherwise the active row is the chosen one. */
  isChosen?(index: number): boolean;
  /** Given when a search field keeps the focus and drives the list, which it knows by this id. */
  popupId?: string;
}

export interface VirtualListProps {
  label: string;
  count: number;
  /** In pixels. Rows are measured once drawn, so this is an estimate. */
  rowHeight: number;
  maxHeight: number | string;
  renderRow(index: number): ReactNode;
  choosing?: Choosing;
  /** Stays in view above the rows and shares their width, whatever room the scroll bar takes. */
  header?: { height: number; content: ReactNode };
  className?: string;
}

const PAGE = 10;

const useStyles = makeStyles({
  scroller: {
    overflowY: "auto",
    overflowX: "hidden",
    position: "relative",
    ":focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}` },
  },
  header: { position: "sticky", top: 0, zIndex: 1 },
  row: { position: "absolute", top: 0, left: 0, width: "100%", boxSizing: "border-box" },
  option: {
    cursor: "pointer",
    ":hover": { backgroundColor: tokens.colorSubtleBackgroundHover },
  },
  active: {
    backgroundColor: tokens.colorSubtleBackgroundHover,
    boxShadow: `inset 3px 0 0 ${tokens.colorCompoundBrandStroke}`,
    "@media (forced-colors: active)": { outline: "2px solid Highlight", outlineOffset: "-2px" },
  },
});

/** Where a key moves to in a list of `count`; undefined for a key that does not move. */
export function indexAfterKey(key: string, index: number, count: number): number | undefined {
  const moves: Partial<Record<string, number>> = {
    ArrowUp: index - 1,
    ArrowDown: index + 1,
    PageUp: index - PAGE,
    PageDown: index + PAGE,
    Home: 0,
    End: count - 1,
  };
  const to = moves[key];
  return to === undefined || count === 0 ? undefined : Math.max(0, Math.min(to, count - 1));
}

/** The indices in view, and the active one too: assistive tools lose their place if it goes. */
export function rangeWith(active: number, range: Range): number[] {
  const indices = defaultRangeExtractor(range);
  if (active < 0 || active >= range.count || indices.includes(active)) return indices;
  return active < indices[0] ? [active, ...indices] : [...indices, active];
}

export function optionId(listId: string, index: number): string {
  return `${listId}-${index}`;
}

/** A list that draws only the rows in view. */
export function VirtualList(props: VirtualListProps): ReactElement {
  const { label, count, rowHeight, maxHeight, renderRow, choosing, header } = props;
  const styles = useStyles();
  const ownId = useId();
  const id = choosing?.popupId ?? ownId;
  const active = choosing?.active ?? -1;
  const scroller = useRef<HTMLDivElement>(null);
  const headerHeight = header?.height ?? 0;
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    rangeExtractor: (range) => rangeWith(active, range),
    overscan: 3,
    scrollMargin: headerHeight,
    scrollPaddingStart: headerHeight,
  });
  useEffect(() => {
    if (active >= 0) virtualizer.scrollToIndex(active);
  }, [active, virtualizer]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const isPress = (event.key === "Enter" || event.key === " ") && count > 0;
    const to = isPress ? Math.max(active, 0) : indexAfterKey(event.key, active, count);
    if (to === undefined) return;
    event.preventDefault();
    choosing?.onChoose(to, isPress);
  };
  const listbox = choosing && {
    role: "listbox",
    "aria-multiselectable": choosing.isChosen && true,
    ...(choosing.popupId
      ? { tabIndex: -1 }
      : { onKeyDown, "aria-activedescendant": active < 0 ? undefined : optionId(id, active) }),
  };
  const option = (index: number): object | undefined =>
    choosing && {
      role: "option",
      id: optionId(id, index),
      "aria-selected": choosing.isChosen?.(index) ?? index === active,
      onClick: () => choosing.onChoose(index, true),
    };

  return (
    <div
      ref={scroller}
      id={id}
      role="list"
      aria-label={label}
      tabIndex={0}
      className={mergeClasses(styles.scroller, props.className)}
      style={{ maxHeight }}
      {...listbox}
    >
      {header && (
        <div aria-hidden className={styles.header} style={{ height: header.height }}>
          {header.content}
        </div>
      )}
      <div style={{ height: virtualizer.getTotalSize(), position: "relative" }}>
        {virtualizer.getVirtualItems().map(({ index, start }) => (
          <div
            key={index}
            ref={virtualizer.measureElement}
            data-index={index}
            role="listitem"
            aria-setsize={count}
            aria-posinset={index + 1}
            className={mergeClasses(
              styles.row,
              choosing && styles.option,
              index === active && styles.active,
            )}
            style={{ transform: `translateY(${start - headerHeight}px)` }}
            {...option(index)}
          >
            {renderRow(index)}
          </div>
        ))}
      </div>
    </div>
  );
}
