import { nameKey, quoted, tidy, type Refusal } from "../../cells";
import type { Layout } from "../table/table";
import { Directory, Labels, labelsOf, wholeNumber } from "./directory";

/** What the rows of a job table are called. */
export interface RowLabels {
  /** "" for a row that only its position names. */
  readonly names: readonly string[];
  readonly ids?: readonly string[];
  readonly orders: readonly string[];
  readonly orderOf: Int32Array;
  readonly steps: readonly string[];
}

const SEVERAL = -2;
const LONGEST_REFERENCE = 200;

const withoutPoint = (text: string): string => text.replace(/\.0+ *$/, "");

/** Names that one row alone has, and that are no other row's ID; and the keys of those that repeat. */
function sortNames(
  names: readonly string[],
  ids?: Labels,
): { unique: Labels; repeated: Set<string> } {
  const all = new Labels(names.length);
  const repeated = new Set<string>();
  const isLeftOut = new Uint8Array(names.length);
  names.forEach((name, row) => {
    const earlier = all.push(name);
    const owner = ids && name !== "" ? ids.index.find(name, 0, name.length) : -1;
    if (owner >= 0) isLeftOut[row] = Number(owner !== row);
    else if (earlier >= 0) {
      if (!isLeftOut[earlier]) repeated.add(nameKey(name));
      isLeftOut[row] = isLeftOut[earlier] = 1;
    }
  });
  const unique = isLeftOut.includes(1)
    ? labelsOf(names.map((name, row) => (isLeftOut[row] ? "" : name)))
    : all;
  return { unique, repeated };
}

/**
 * Finds rows where names may repeat. A repeated name or a step means the one in the order of the row
 * that asks, and "WO-7 Cut" or "WO-7/20" names one in any order.
 */
export class JobDirectory extends Directory {
  private readonly repeated: Set<string>;
  private wholeIds?: Labels;
  private within?: { orders: Labels; rows: Map<string, number> };

  /** With a layout, a position that blank rows leave in doubt is refused. */
  constructor(
    readonly rows: RowLabels,
    private readonly layout?: Layout,
  ) {
    const ids = rows.ids && labelsOf(rows.ids);
    const { unique, repeated } = sortNames(rows.names, ids);
    super(unique, ids);
    this.repeated = repeated;
  }

  override labels(): readonly string[] {
    return this.rows.names.concat(this.rows.ids ?? [], this.rows.orders);
  }

  override find(text: string, start = 0, end = text.length): number {
    const piece = text.slice(start, end);
    if (this.repeated.size > 0 && this.repeated.has(nameKey(piece))) {
      return Math.max(-1, this.inOrder(this.rows.orderOf[this.asker], piece));
    }
    const row = super.find(text, start, end);
    return row >= 0 ? row : Math.max(this.withWholeId(piece), this.qualified(piece));
  }

  /** Data frames write the number 2 as 2.0. Among codes such as 2.1, that is a code of its own. */
  private withWholeId(text: string): number {
    if (!this.wholeIds) {
      const ids = this.rows.ids?.map(withoutPoint) ?? [];
      this.wholeIds = labelsOf(ids.every((id) => /^\d*$/.test(id)) ? ids : []);
    }
    return this.wholeIds.numbered.get(wholeNumber(withoutPoint(text))) ?? -1;
  }

  override findRange(low: number, high: number): Int32Array | undefined {
    const isFound = (end: number): boolean =>
      this.find(String(end)) >= 0 && this.stepOfAsker(end) < 0;
    return isFound(low) && isFound(high) ? super.findRange(low, high) : undefined;
  }

  /** -1 for no such order. */
  findOrder(text: string): number {
    return this.index().orders.index.find(text, 0, text.length);
  }

  /** The row of an order that has this name or step; -1 for none, and less for several. */
  inOrder(order: number, text: string): number {
    if (!(order >= 0)) return -1;
    const { rows } = this.index();
    const step = wholeNumber(text.replace(/^(step|op) ?/i, ""));
    return (
      rows.get(`${order} ${nameKey(text)}`) ??
      rows.get(`${order}#${step < 0 ? nameKey(text) : step}`) ??
      -1
    );
  }

  /** The ways to name a row, the most natural first. Not all of them need be free of doubt. */
  spellingsOf(row: number): string[] {
    const { names, ids, orders, orderOf, steps } = this.rows;
    const order = orders[orderOf[row]];
    const inOrder = order ? [names[row], steps[row] && `step ${steps[row]}`] : [];
    const qualified = inOrder.map((label) => label && `${order} ${label}`);
    return [names[row], ids?.[row], ...qualified, !ids && String(row + 1)].filter(
      (label): label is string => Boolean(label),
    );
  }

  override unknown(text: string): Refusal {
    const number = wholeNumber(tidy(text));
    const isSeveral = this.repeated.has(nameKey(text)) || this.qualified(text) === SEVERAL;
    if (!isSeveral) {
      if (this.findOrder(text) >= 0)
        return {
          why: `which is an order. Name one of its steps, as in ${quoted(this.spellingsOf(this.rows.orderOf.lastIndexOf(this.findOrder(text)))[1] ?? text)}.`,
        };
      return (number >= 0 && this.doubtOf(number)) || super.unknown(text);
    }
    const how = this.ids
      ? "Write its ID."
      : this.rows.orders.length > 0
        ? `Write its order too, as in ${quoted(`${this.rows.orders[0]} ${text}`)}, or its order and step, or add an ID column.`
        : "Add an ID column, and write its ID.";
    return { why: `but several rows have that name. ${how}` };
  }

  protected override atPosition(number: number): number {
    if (this.doubtOf(number)) return -1;
    const step = this.stepOfAsker(number);
    return step >= 0 ? step : super.atPosition(number);
  }

  private stepOfAsker(number: number): number {
    return this.rows.steps[this.asker]
      ? this.inOrder(this.rows.orderOf[this.asker], String(number))
      : -1;
  }

  /** Where a number that is no row's name or ID could mean either of two rows. */
  private doubtOf(number: number): Refusal | undefined {
    const row = this.positionRows()[number - 1] ?? -1;
    if (row < 0) return undefined;
    const name = (at: number): string => quoted(this.spellingsOf(at)[0]);
    const step = this.stepOfAsker(number);
    if (step >= 0 && step !== row) {
      const [asStep, asRow] = [step, row].map((at) =>
        quoted(this.spellingsOf(at).slice(0, -1).pop() ?? ""),
      );
      return {
        why: `which could be a step of this order or a row's position. Write ${asStep} or ${asRow}.`,
      };
    }
    if (!this.layout) return undefined;
    const { gridRow, choices } = this.layout;
    const line = gridRow[0] + number - 1;
    if (gridRow[row] === line) return undefined;
    const other = choices?.owner[choices.gridRow.indexOf(line)] ?? gridRow.lastIndexOf(line, row);
    if (other < 0) return undefined;
    const skipped = choices ? "further choices" : "blank rows";
    return {
      why: `which is ${name(row)} if ${skipped} do not count, and ${name(other)} if they do. Write the name, or add an ID column.`,
    };
  }

  private qualified(text: string): number {
    if (this.rows.orders.length === 0 || text.length > LONGEST_REFERENCE) return -1;
    for (const { 0: joint, index } of text.matchAll(/ *[/:] *| +/g)) {
      const row = this.inOrder(
        this.findOrder(text.slice(0, index)),
        text.slice(index + joint.length).trim(),
      );
      if (row !== -1) return row;
    }
    return -1;
  }

  private index(): NonNullable<JobDirectory["within"]> {
    if (this.within) return this.within;
    const { names, orders, orderOf, steps } = this.rows;
    const rows = new Map<string, number>();
    orderOf.forEach((order, row) => {
      if (order < 0) return;
      const step = wholeNumber(withoutPoint(steps[row]));
      const keys = [
        names[row] && `${order} ${nameKey(names[row])}`,
        steps[row] && `${order}#${step < 0 ? nameKey(steps[row]) : step}`,
      ];
      for (const key of keys) if (key) rows.set(key, rows.has(key) ? SEVERAL : row);
    });
    return (this.within = { orders: labelsOf(orders), rows });
  }
}
