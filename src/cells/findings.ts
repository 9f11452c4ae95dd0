import { errorOf, shown } from "./cell-text";
import type { Finding, Note } from "./grid";
import { addressAt, cellAt, formatAt, type Spot } from "./range";
import { counted, countText } from "./wording";

/** Why a value cannot be read, as the end of a sentence that began with what was found. */
export interface Refusal {
  readonly why: string;
  /** The one value that is evidently meant. */
  readonly fix?: string | number;
}

export function isRefusal(value: unknown): value is Refusal {
  return typeof value === "object" && value !== null && "why" in value;
}

/** Nobody reads further, and a quarter of a million messages would stall the pane. */
const MOST_FAULTS = 1000;

/** More faults than this with one cause in one column are told as one, as are three in the same words. */
const MOST_ALIKE = 5;

interface Entry {
  readonly order: number;
  readonly finding: Finding;
  /** The faults of its column that differ from it only in their values, itself among them. */
  readonly alike?: Alike;
}

interface Alike {
  /** Their places. A routing's cell is read once for each order, and counts once. */
  readonly cells: Map<number, string>;
  readonly messages: Set<string>;
  /** The message of the first, while all the others have the same. */
  words?: string;
}

function orderOf(spot: Spot | undefined): number {
  return spot ? (spot.range.rank * 2 ** 26 + spot.row) * 2 ** 20 + spot.column : 2 ** 52;
}

/** How many faults a list reports, with those that it only counts. */
export function faultCountOf(faults: readonly Finding[]): number {
  return faults.reduce((sum, { count = 1 }) => sum + count, 0);
}

/** Gathers what a reading has to say. Faults may come in any order, and leave in sheet order. */
export class Findings {
  readonly notes: Note[] = [];
  faultCount = 0;
  private entries: Entry[] = [];
  /** Faults from here on can no longer make the list. */
  private cutOff = Infinity;
  private readonly topics = new Set<string>();

  private readonly causes?: Map<string, Alike>;
  private listable = 0;

  constructor(mergesAlike = false) {
    if (mergesAlike) this.causes = new Map();
  }

  /** The message follows the cell's address. An option given by name has no spot. */
  fault(spot: Spot | undefined, message: string, fix?: string | number, also?: Spot): void {
    this.faultCount++;
    const order = orderOf(spot);
    let alike: Alike | undefined;
    if (spot && this.causes) {
      const cause = `${spot.range.rank} ${spot.column} ${message.replace(/"[^"]*"|-?[\d.,:]*\d/g, "")}`;
      alike = this.causes.get(cause) ?? { cells: new Map(), messages: new Set(), words: message };
      if (message !== alike.words || fix !== undefined) alike.words = undefined;
      this.causes.set(cause, alike);
      alike.cells.set(order, addressAt(spot));
      const { messages } = alike;
      if (messages.size > MOST_ALIKE || messages.has(`${order} ${message}`)) return;
      messages.add(`${order} ${message}`);
    }
    this.listable++;
    if (order >= this.cutOff) return;
    const finding: Finding = { message, cells: [] };
    if (spot) {
      const cell = addressAt(spot);
      finding.message = `${cell}: ${message}`;
      finding.cells = also ? [cell, addressAt(also)] : [cell];
      if (fix !== undefined) finding.fix = { cell, value: fix };
    }
    if (this.entries.push({ order, finding, alike }) === 2 * MOST_FAULTS) {
      this.trim();
      this.cutOff = this.entries[MOST_FAULTS - 1].order;
    }
  }

  /** A fault that quotes its cell: `B2: Duration is -2, but it cannot be negative.` */
  refuse(spot: Spot, subject: string, { why, fix }: Refusal): void {
    const cell = cellAt(spot);
    const found = `${subject} is ${shown(cell, formatAt(spot))}`;
    if (errorOf(cell) === undefined) this.fault(spot, `${found}, ${why}`, fix);
    else this.fault(spot, `${found}. Mend the formula behind it, or type a value.`);
  }

  note(message: string, spots: readonly (Spot | undefined)[] = []): void {
    this.notes.push({ message, cells: spots.flatMap((spot) => (spot ? [addressAt(spot)] : [])) });
  }

  warn(message: string, spots?: readonly (Spot | undefined)[], option?: Note["option"]): void {
    this.note(message, spots);
    Object.assign(this.notes[this.notes.length - 1], { isWarning: true }, option && { option });
  }

  /** True the first time only, so that an inference made for many cells is noted for one. */
  isNew(topic: string): boolean {
    return !this.topics.has(topic) && Boolean(this.topics.add(topic));
  }

  faults(): Finding[] {
    this.trim();
    const told = new Set<Alike>();
    const faults = this.entries.flatMap(({ finding, alike }): Finding[] => {
      const most = alike?.words ? 2 : MOST_ALIKE;
      if (!alike || alike.cells.size < 2 || alike.messages.size <= most) return [finding];
      if (told.has(alike)) return [];
      told.add(alike);
      const message = `${finding.message} The same goes for ${counted(alike.cells.size - 1, "more cell")} of this column.`;
      const cells = [...new Set([...finding.cells, ...alike.cells.values()])].slice(0, 100);
      return [{ ...finding, message, cells }];
    });
    const rest = this.listable - this.entries.length;
    if (rest > 0) {
      const message = `Faults not listed: ${countText(rest)}. Mend those above to see them.`;
      faults.push({ message, cells: [], count: rest });
    }
    return faults;
  }

  private trim(): void {
    this.entries = this.entries.sort((a, b) => a.order - b.order).slice(0, MOST_FAULTS);
  }
}
