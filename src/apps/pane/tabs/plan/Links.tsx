import { Link } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import { countText } from "../../../../cells";

interface LinksProps<Item> {
  items: readonly Item[];
  separator?: string;
  most?: number;
  textOf(item: Item): string;
  onClick(item: Item): void;
}

/** The first few of a list as links within a sentence, and how many more there are. */
export function Links<Item>(props: LinksProps<Item>): ReactElement {
  const { items, separator = ", ", most = 6, textOf, onClick } = props;
  return (
    <>
      {items.slice(0, most).map((item, index) => (
        <Fragment key={index}>
          {index > 0 && separator}
          <Link inline style={{ fontSize: "inherit" }} onClick={() => onClick(item)}>
            {textOf(item)}
          </Link>
        </Fragment>
      ))}
      {items.length > most && ` and ${countText(items.length - most)} more`}
    </>
  );
}
