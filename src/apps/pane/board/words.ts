import type { Table, TimeScale } from "../../../read";
import { amountText, dayWords, timeText, type Shop, type ShopOrder } from "../../../report";

/** A time with its weekday, as in "Tue 3 Mar 09:00". It stays on one line. */
export function momentText(scale: TimeScale, time: number): string {
  const text = timeText(scale, time);
  const parts = text.split(" ");
  return (scale.kind === "date" ? [...dayWords(time), parts[1]] : parts)
    .join(" ")
    .replaceAll(" ", "\u00a0");
}

/** A Due at midnight is the end of the day before, which is the day that the planner wrote. */
export function dueText(scale: TimeScale, due: number): string {
  const isEndOfDay = scale.kind === "date" && timeText(scale, due).endsWith(" 00:00");
  return isEndOfDay ? `end of ${dayWords(due - 1).join(" ")}` : momentText(scale, due);
}

/** An operation's name, after that of its order where the name alone may repeat. */
export function operationName({ names, jobs }: Table, row: number): string {
  const order = jobs?.orders[jobs.orderOf[row]];
  return order && !names[row].includes(order) ? `${order} ${names[row]}` : names[row];
}

export function resourcesText(shop: Shop, resources: readonly number[]): string {
  return resources.map((resource) => shop.resources[resource].name).join(" and ");
}

export function lateText(scale: TimeScale, { lateBy }: ShopOrder): string {
  return `${amountText(scale, lateBy)} late`;
}

export function percentText(share: number): string {
  return `${Math.round(share * 100)}%`;
}
