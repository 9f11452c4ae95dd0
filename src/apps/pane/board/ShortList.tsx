import {
  Link,
  makeStyles,
  mergeClasses,
  tokens,
  typographyStyles,
} from "@fluentui/react-components";
import { useState, type ReactElement, type ReactNode } from "react";
import { countText } from "../../../cells";
import { useLayout } from "../ui/Layout";
import { VirtualList } from "../ui/VirtualList";

/** A longer list scrolls by itself and draws only what is in view. */
const LONG = 30;

export const useListStyles = makeStyles({
  columns: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fit, minmax(260px, 1fr))",
    columnGap: "24px",
  },
  item: { padding: "5px 0", borderTop: `1px solid ${tokens.colorNeutralStroke3}` },
  name: { fontWeight: tokens.fontWeightSemibold, minHeight: "24px" },
  figure: { flex: "none", fontVariantNumeric: "tabular-nums" },
  remark: {
    ...typographyStyles.caption1,
    color: tokens.colorNeutralForeground2,
    margin: 0,
    overflowWrap: "anywhere",
  },
  more: { ...typographyStyles.caption1, minHeight: "24px" },
});

interface ShortListProps<Item> {
  label: string;
  items: readonly Item[];
  /** How many are shown until the user asks for all. */
  most: number;
  render(item: Item): ReactNode;
}

export function ShortList<Item>({
  label,
  items,
  most,
  render,
}: ShortListProps<Item>): ReactElement {
  const [styles, layout] = [useListStyles(), useLayout()];
  const [isWhole, setWhole] = useState(false);
  const count = isWhole ? items.length : Math.min(most, items.length);
  const renderRow = (at: number): ReactElement => (
    <div className={styles.item}>{render(items[at])}</div>
  );
  return (
    <div>
      {count > LONG ? (
        <VirtualList {...{ label, count, renderRow }} rowHeight={52} maxHeight="50vh" />
      ) : (
        <ul aria-label={label} className={mergeClasses(layout.list, styles.columns)}>
          {items.slice(0, count).map((_, at) => (
            <li key={at}>{renderRow(at)}</li>
          ))}
        </ul>
      )}
      {items.length > most && (
        <Link className={styles.more} aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
          {isWhole ? "Show fewer" : `Show all ${countText(items.length)} ${label.toLowerCase()}`}
        </Link>
      )}
    </div>
  );
}
