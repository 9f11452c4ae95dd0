import { sameData } from "../../../cells";
import { callsBehind, findCalls, look, RANGE_NAMES } from "../../../hosts/excel";
import type { Store } from "./store";

/** Keeps the store's list of OPTD formulas. A search of the workbook can be slow, so none waits. */
export class CallWatch {
  /** Where the inputs lay at the last search. */
  private shape?: unknown;
  /** Whether a formula has been behind since they came to lie there. Undo can put it behind again. */
  private wasBehind = false;
  private turn = Promise.resolve();

  constructor(private readonly store: Store) {}

  /** Searches again if the open table has grown, or if a formula is or was behind. */
  refresh(): void {
    this.turn = this.turn.then(() => this.search());
  }

  private async search(): Promise<void> {
    const { open, calls = [] } = this.store.get();
    const layout = open?.review.table?.layout;
    if (!layout) return;
    const { snapshot } = open;
    const areas = RANGE_NAMES.map((name) => snapshot[name]?.area);
    const shape = [areas, layout.columnOf, layout.gridRow.length];
    const isSame = sameData(shape, this.shape);
    this.wasBehind = isSame && (this.wasBehind || callsBehind(snapshot, layout, calls).length > 0);
    if (isSame && !this.wasBehind) return;
    // A failure here is not worth a message. The next read tries again.
    const found = await look((context) => findCalls(context, snapshot.catalog)).catch(
      () => undefined,
    );
    if (found) this.shape = shape;
    if (!sameData(found ?? [], calls)) this.store.set({ calls: found });
  }
}
