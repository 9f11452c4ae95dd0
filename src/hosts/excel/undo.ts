// Excel has no transactions: a batch stops at its first failure, and what came before it stays.
// So each write notes how to take it back, and `change` goes through the notes if its batch fails.

/** Takes a write back, on a fresh context. What it leaves queued is then synced. */
export type Undo = (context: Excel.RequestContext) => Promise<void> | void;

/** What a batch has noted, oldest first. */
export interface Journal {
  readonly steps: Undo[];
  isCommitted?: boolean;
}

const journals = new WeakMap<Excel.RequestContext, Journal>();

export function keepJournal(context: Excel.RequestContext, journal: Journal): void {
  journals.set(context, journal);
}

/** Notes an undo ahead of its write. It must do nothing if that write was never made. */
export function onFailure(context: Excel.RequestContext, undo: Undo): void {
  journals.get(context)?.steps.push(undo);
}

/** Call this once a write that cannot be taken back has synced. A later failure undoes nothing. */
export function commit(context: Excel.RequestContext): void {
  const journal = journals.get(context);
  if (journal) journal.isCommitted = true;
}

/** Makes a single write whose undo would do harm without it, such as inserting cells. */
export async function undoable(
  context: Excel.RequestContext,
  write: () => unknown,
  undo: Undo,
): Promise<void> {
  write();
  await context.sync();
  onFailure(context, undo);
}

/** Whether every write was taken back. It stops at a failure, as cells may not be where noted. */
export async function rollBack({ steps, isCommitted }: Journal): Promise<boolean> {
  if (isCommitted) return false;
  try {
    for (const undo of [...steps].reverse()) {
      await Excel.run({ delayForCellEdit: true }, async (context) => undo(context));
    }
    return true;
  } catch {
    return false;
  }
}
