import { Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { countText } from "../../../cells";
import { dueText, momentText, penaltyText, type ShopOrder } from "../../../report";
import { useWorkspace } from "../state/workspace";
import { Figures, type Figure } from "../tabs/plan/Verdict";
import { useLayout } from "../ui/Layout";
import { ShortList, useListStyles } from "./ShortList";
import type { BoardProps } from "./board-props";
import { lateText } from "./words";

const useStyles = makeStyles({
  late: { color: tokens.colorPaletteRedForeground1, fontWeight: tokens.fontWeightSemibold },
});

/** How the plan stands, and whether a better one may exist. */
export function Standing({ schedule, scale, hasDues }: BoardProps): ReactElement {
  const [{ remark }, { review }] = [useListStyles(), useWorkspace()];
  const { worstPenalty, totalPenalty, totalProven, bound, shop } = schedule;
  const penalty = (amount: number): string => penaltyText(scale, amount);
  const late = shop.orders.filter(({ lateBy }) => lateBy > 0).length;
  const isLength = !hasDues && !scale.isWeighted;
  const lastFinish = momentText(scale, shop.span.to);
  const figures: Figure[] = hasDues
    ? [
        [
          "Late orders",
          `${countText(late)} of ${countText(shop.orders.length)}`,
          `all done ${scale.kind === "number" ? "at " : ""}${lastFinish}`,
        ],
        ["Worst penalty", penalty(worstPenalty), `total ${penalty(totalPenalty)}`],
      ]
    : [
        [
          isLength ? "Plan length" : "Worst penalty",
          penalty(worstPenalty),
          `last finish ${lastFinish}`,
        ],
        ["Operations", countText(shop.operations.length), "none has a Due"],
      ];
  const [aim, better] = isLength ? ["plan", "shorter"] : ["worst penalty", "lower"];
  const isProven = review.status === "optimal";
  const proof = isProven
    ? `No ${aim} can be ${better}.` +
      (hasDues && totalProven === false && totalPenalty > 0
        ? " The total may not be the least."
        : "")
    : `The ${aim} could be at most ${penalty(worstPenalty - bound)} ${better}.`;
  return (
    <>
      <Figures figures={figures} />
      <p className={remark}>
        <strong>{isProven ? "Proven best." : "Not proven best."}</strong> {proof}
      </p>
    </>
  );
}

const MOST_LATE = 3;

/** The late orders, the latest first, each with what holds it up. */
export function LateOrders({ schedule, scale, onChoose }: BoardProps): ReactElement | null {
  const [styles, list, layout] = [useStyles(), useListStyles(), useLayout()];
  const { rows, shop } = schedule;
  const late = useMemo(
    () =>
      shop.orders
        .filter(({ lateBy }) => lateBy > 0)
        .sort((one, other) => other.lateBy - one.lateBy),
    [shop],
  );
  if (late.length === 0) return null;
  const latestRow = (order: ShopOrder): number =>
    order.rows.reduce((last, row) => (rows[row].lateBy! >= rows[last].lateBy! ? row : last));
  const render = (order: ShopOrder): ReactElement => (
    <>
      <div className={layout.spread}>
        <Link
          className={mergeClasses(list.name, layout.clipped)}
          onClick={() => onChoose(latestRow(order))}
        >
          {order.name}
        </Link>
        <span className={mergeClasses(list.figure, styles.late)}>{lateText(scale, order)}</span>
      </div>
      <p className={list.remark}>
        {order.due !== null && `Due ${dueText(scale, order.due)}. `}
        {order.heldUpBy}
      </p>
    </>
  );
  return <ShortList label="Late orders" items={late} most={MOST_LATE} render={render} />;
}
