import { cellAt, textOf, tidy } from "../../cells";
import {
  isFilled,
  type Labelled,
  type Period,
  type PeriodCells,
  type PeriodReader,
} from "./periods";
import type { RangeHeader } from "./range-headers";
import { means, type RangeField } from "./words";

export type CellOf = (field: RangeField, column?: number) => Labelled | undefined;

const textAt = (cell?: Labelled): string => (cell && textOf(cellAt(cell.spot))) ?? "";

const isOff = (text: string): boolean => /^(closed|off|0)$/i.test(text) || means(text, "no");

/** The two ends of hours that one cell gives, such as 06:00-14:00. */
function endsOf(text: string): [string, string] | undefined {
  const [, from, to] =
    /^(\d[\d:.hapm ]{0,9}?) ?(?:-|~|to) ?(\d[\d:.hapm ]{0,9})$/i.exec(tidy(text)) ?? [];
  return to ? [from, to] : undefined;
}

/** The hours that one cell gives, as "06:00-12:00, 13:00-17:00" does. */
export function hoursIn(cell: Labelled | undefined): PeriodCells[] | undefined {
  const ends = textAt(cell)
    .split(/ *[,;\n] */)
    .map(endsOf);
  if (!cell || ends.includes(undefined)) return undefined;
  return ends.flatMap((pair) =>
    pair ? { from: { ...cell, part: pair[0] }, to: { ...cell, part: pair[1] } } : [],
  );
}

/** From and To in each of their columns, or what stands for them. */
function hoursOf(at: CellOf, { shifts }: RangeHeader): PeriodCells[] {
  const length = at("length");
  const inOne = hoursIn(length);
  if (inOne) return inOne;
  const dated = (field: "from" | "to", column?: number): Labelled | undefined => {
    const [cell, date] = [at(field, column), at(`${field}Date`)];
    return cell && isFilled(date) ? { ...cell, date } : cell;
  };
  return (
    shifts
      .map(([from, to]) => ({ from: dated("from", from), to: dated("to", to), length }))
      // A resource's hours in all, with no days beside them, are no period.
      .filter(
        ({ from, to }) =>
          [from, from?.date, to].some(isFilled) ||
          (isFilled(length) && [at("date"), at("days")].some(isFilled)),
      )
      // Project fills the shifts that a day does not have with zeros.
      .filter(({ from, to }) => !(shifts.length > 1 && textAt(from) === "0" && textAt(to) === "0"))
  );
}

/** Under a weekday stand its own hours, or a mark that the row's hold on that day. */
function hoursByWeekday(
  at: CellOf,
  week: readonly number[],
  usual: readonly PeriodCells[],
): PeriodCells[] {
  return week.flatMap((column, day) => {
    const days = column < 0 ? undefined : at("days", column);
    if (!isFilled(days) || isOff(textAt(days))) return [];
    const isMark = usual.length > 0 && !/\d\D+\d/.test(textAt(days));
    const hours = hoursIn(days) ?? (isMark ? usual : [{}]);
    return hours.map((cells) => ({ ...cells, days, weekdays: 1 << day }));
  });
}

/** A row's shifts and closures. Undefined where it gives no days or times at all. */
export function readHours(
  at: CellOf,
  header: RangeHeader,
  periods: PeriodReader,
  closes: { fromTo: boolean; wholeDays: boolean },
): { period?: Period; isClosed: boolean }[] | undefined {
  const days = [at("date"), at("days")].find(isFilled);
  const isDayOff = means(textAt(at("working")), "no") || /^(closed|off)$/i.test(textAt(at("from")));
  const usual = hoursOf(at, header);
  const given = header.week
    ? hoursByWeekday(at, header.week, usual)
    : usual.map((cells) => ({ ...cells, days }));
  const pause = { from: at("breakFrom"), to: at("breakTo") };
  const read = (isDayOff ? [] : given).flatMap((cells) => {
    const period = periods.read(cells, closes.fromTo);
    return (period ? periods.around(period, pause) : []).map((part) => ({
      period: part,
      isClosed: closes.fromTo,
    }));
  });
  const closed = { from: at("closedFrom"), to: at("closedTo") };
  if (isFilled(closed.from) || isFilled(closed.to)) {
    const cells = given.length > 0 ? closed : { ...closed, days };
    return [...read, { period: periods.read(cells, true), isClosed: true }];
  }
  if (isDayOff) return [];
  if (given.length > 0 || header.week) return read;
  const isClosed = closes.fromTo || closes.wholeDays;
  return days && [{ period: periods.read({ days }, isClosed), isClosed }];
}
