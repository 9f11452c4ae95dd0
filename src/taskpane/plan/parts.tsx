import { Link, makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import type { TimeScale } from "../../read/time-scale";
import type { Schedule } from "../../report/review";

/** What every part of the plan's view is given. */
export interface PlanProps {
  schedule: Schedule;
  scale: TimeScale;
  /** Shows a row in the chart and selects its cell. */
  onChoose(row: number): void;
}

export const useCardStyles = makeStyles({
  card: {
    display: "flex",
    flexDirection: "column",
    rowGap: tokens.spacingVerticalS,
    padding: tokens.spacingHorizontalM,
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorNeutralBackground2,
    overflowWrap: "anywhere",
  },
});

interface LinksProps<Item> {
  items: readonly Item[];
  separator?: string;
  textOf(item: Item): string;
  onClick(item: Item): void;
}

const MOST_LINKS = 6;

/** The first few of a list as links within a sentence, and how many more there are. */
export function Links<Item>(props: LinksProps<Item>): ReactElement {
  const { items, separator = ", ", textOf, onClick } = props;
  const more = items.length - MOST_LINKS;
  return (
    <>
      {items.slice(0, MOST_LINKS).map((item, index) => (
        <Fragment key={index}>
          {index > 0 && separator}
          <Link inline style={{ fontSize: "inherit" }} onClick={() => onClick(item)}>
            {textOf(item)}
          </Link>
        </Fragment>
      ))}
      {more > 0 && ` and ${more.toLocaleString("en")} more`}
    </>
  );
}
