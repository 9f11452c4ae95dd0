import { restore, save } from "../model/saved";

const MOST_STEPS = 100;
export const CLEARS_UNDO =
  /^(Worksheet\.(delete\(|name=|position=|visibility=)|Work(sheet|book)Protection\.(un)?protect\()/;

/** Excel's undo list. Unless `canUndo`, steps are only counted, which spares copying the book. */
export class Undo {
  /** How many steps the add-in has added, and how often the list was emptied. */
  counts = { steps: 0, cleared: 0 };
  #saved = [];
  /** The run or sync that made the last step. */
  #maker = null;

  constructor(book, { canUndo, supports }) {
    this.book = book;
    this.canUndo = canUndo;
    this.isForAddIns = supports("ExcelApi", "1.20");
  }

  /** Starts a step, unless the last is by the same maker. Says whether it did. */
  begin(maker = {}) {
    if (maker === this.#maker) return false;
    this.#maker = maker;
    if (this.canUndo) this.#saved.push(save(this.book));
    if (this.#saved.length > MOST_STEPS) this.#saved.shift();
    return true;
  }

  /** A sync is one step, or a whole merged run is. */
  willChange(batch) {
    if (this.begin(batch.undoGroup ?? batch)) this.counts.steps++;
  }

  /** Before ExcelApi 1.20 any change by an add-in clears undo. */
  didChange(changes) {
    if (changes.some((call) => !this.isForAddIns || CLEARS_UNDO.test(call))) this.clear();
  }

  clear() {
    this.forget();
    this.counts.cleared++;
  }

  forget() {
    this.#saved = [];
    this.#maker = null;
    this.counts.steps = 0;
  }

  /** Takes the last step back. Says whether there was one. */
  undo() {
    if (!this.canUndo) throw new Error("Open the workbook with `canUndo`.");
    const saved = this.#saved.pop();
    this.#maker = null;
    if (saved) restore(this.book, saved);
    return Boolean(saved);
  }
}
