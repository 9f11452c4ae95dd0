import { addressOf } from "../../../cells";
import { optionRow } from "../../../hosts/excel";
import type { OptionName, TimeScale } from "../../../read";
import { withoutAddress } from "../ui/text";
import type { Reviewed } from "./workspace";

/** What is wrong with an option's cell, if anything. */
export function optionFault({ request, review }: Reviewed, name: OptionName): string | undefined {
  const { optionCells } = request;
  const row = optionRow(optionCells, name);
  if (row < 0 || !optionCells?.place || review.status !== "invalid") return undefined;
  const cell = addressOf(optionCells.place, row, 1);
  const fault = review.problems.find(({ cells }) => cells.includes(cell));
  return fault && withoutAddress(fault);
}

/** The local time to the minute, with its date if the table has dates. */
export function presentTime(scale: TimeScale | undefined, now: Date): string {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  return local.slice(scale?.kind === "date" ? 0 : 11, 16).replace("T", " ");
}
