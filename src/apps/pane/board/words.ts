import type { Table, TimeScale } from "../../../read";
import { amountText, type Shop, type ShopOrder } from "../../../report";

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
