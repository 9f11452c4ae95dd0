import { sameData } from "../../../cells";
import { yieldToBrowser, type Snapshot } from "../../../hosts/excel";
import { reviewInWorker, type Progress } from "../../../hosts/worker";
import type { Table } from "../../../read";
import type { Review } from "../../../report";
import { haveSameInputs, planOf, requestOf, writtenPlan } from "./requests";
import { Declined, type Open, type Store } from "./store";

/** Unpacking a large review and drawing it would together stall the pane, so they go in two tasks. */
const reviewThenPause: typeof reviewInWorker = async (request, options) => {
  const review = await reviewInWorker(request, options);
  await yieldToBrowser();
  return review;
};

/**
 * An instant review. What to ask depends on how the table is read, so it goes by the `known`
 * reading, and asks again if that turns out to be wrong.
 */
export async function reviewQuickly(
  snapshot: Snapshot,
  cycleCount: number,
  known?: Table,
): Promise<Open> {
  const taskFor = (table?: Table) => ({
    request: requestOf(snapshot, table),
    lastPlan: writtenPlan(snapshot, table),
  });
  const run = async ({ request, lastPlan }: ReturnType<typeof taskFor>): Promise<Open> => {
    const review = await reviewThenPause(request, { cycleCount, lastPlan, isQuick: true });
    return { snapshot, request, review, searches: 0, isPreview: !!review.isPreview };
  };
  const guess = taskFor(known);
  const open = await run(guess);
  const task = taskFor(open.review.table);
  return sameData(task, guess) ? open : run(task);
}

/** Shows what a search found with the table as it has been read since, which has the same inputs. */
export function withFound(open: Open, found: Review, searches: number): Open {
  const review = { ...found, table: open.review.table, isPreview: false };
  return { ...open, review, searches, isPreview: false };
}

/** A search's first plans can be worse than the preview that it replaces. */
function isWorse({ schedule: found }: Review, { schedule: shown }: Review): boolean {
  if (!found || !shown) return !!shown;
  return (found.worstPenalty - shown.worstPenalty || found.totalPenalty - shown.totalPenalty) > 0;
}

const MOST_DOUBLINGS = 6;

/** The plan that a search starts from. A formula starts from none. */
export type Origin = "written" | "shown" | "none";

/** The table was edited while it was being searched. */
export class Overtaken extends Error {
  constructor() {
    super("The table changed while OptD was searching, so nothing was written. Try again.");
  }
}

/** A search for the open table's best plan. The pane follows the workbook meanwhile. */
export class Search {
  private readonly cancel = new AbortController();
  /** Why it was ended early. Older Safari keeps no reason with a signal. */
  private ending?: Error;

  constructor(
    private readonly store: Store,
    private readonly base: Open,
  ) {}

  /** Ends the search, unless `open` is its table with the same inputs. */
  follow(open: Open | undefined): void {
    if (open?.snapshot.remembered.id !== this.base.snapshot.remembered.id) this.end();
    else if (!haveSameInputs(this.base, open)) this.end(new Overtaken());
  }

  end(ending: Error = new Declined()): void {
    this.ending ??= ending;
    this.cancel.abort();
  }

  /** Shows each better plan as it is found, and resolves with the last. */
  async run(origin: Origin, cycleCount: number, stop: AbortController): Promise<Open> {
    const { store, base } = this;
    const { table, schedule } = base.review;
    const { signal } = this.cancel;
    const lastPlan = {
      written: () => writtenPlan(base.snapshot, table),
      shown: () => schedule && planOf(schedule),
      none: () => undefined,
    }[origin]();
    // The same work from the same plan would end the same way, so each search does twice as much.
    const effort = (table?.settings.effort ?? 1) * 2 ** Math.min(base.searches, MOST_DOUBLINGS);
    const isOnward = origin === "shown" && table?.kind === "jobs";
    const options = isOnward ? { ...base.request.options, effort } : base.request.options;
    const show = (review: Review): void => {
      store.set({ open: withFound(store.get().open!, review, base.searches + 1), cycleCount });
    };
    const shown = (): Review => store.get().open!.review;
    const onProgress = ({ review }: Progress): void => {
      if (!this.ending && !isWorse(review, shown())) show(review);
    };
    const label = "Searching for a better plan";
    const review = await store
      .during({ label, stop: () => stop.abort() }, () =>
        reviewThenPause(
          { ...base.request, options },
          { cycleCount, lastPlan, signal, stop: stop.signal, onProgress },
        ),
      )
      .catch((error: unknown) => {
        // A search that is stopped may not have come as far as a first plan.
        if (this.ending || !stop.signal.aborted) throw this.ending ?? error;
        return shown();
      });
    if (this.ending) throw this.ending;
    show(stop.signal.aborted && isWorse(review, shown()) ? shown() : review);
    return store.get().open!;
  }
}
