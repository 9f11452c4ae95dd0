import { explainFailure, failureCode, leftUnfinished } from "./failure";
import { keepJournal, rollBack, type Journal } from "./undo";

export type Batch<T> = (context: Excel.RequestContext) => Promise<T>;

/** The ExcelApi version that the pane needs. Anything later is tested for before use. */
export const MINIMUM_API = "1.9";

export function supports(excelApi: string): boolean {
  return Office.context.requirements.isSetSupported("ExcelApi", excelApi);
}

/** Runs a batch that changes no cell. It rejects with a message fit to show. */
export async function look<T>(batch: Batch<T>): Promise<T> {
  try {
    return await Excel.run(batch);
  } catch (error) {
    throw explainFailure(error, "reading");
  }
}

/** What Excel throws when it is the grouping that fails, and not the batch. */
const GROUPING_FAILURES = ["UndoNotSupported", "GeneralException", "InternalError"];

let hasGroupingFailed = false;

/**
 * Runs a batch that changes the workbook, as one undo step where Excel can group them. If it fails,
 * the writes that it noted (see undo.ts) are taken back, and it rejects with a message fit to show.
 * If grouping may be the cause, the batch runs again without it, as does every later one. Desktop
 * Excel cannot undo the hiding of a sheet, and so refuses to group a batch that `hidesSheet`.
 */
export async function change<T>(batch: Batch<T>, { hidesSheet = false } = {}): Promise<T> {
  const isGrouped = !hidesSheet && supports("1.20") && !hasGroupingFailed;
  const journal: Journal = { steps: [] };
  const noted: Batch<T> = (context) => {
    keepJournal(context, journal);
    return batch(context);
  };
  try {
    return await (isGrouped ? Excel.run({ mergeUndoGroup: true }, noted) : Excel.run(noted));
  } catch (error) {
    const blamesGrouping = isGrouped && GROUPING_FAILURES.includes(failureCode(error));
    hasGroupingFailed ||= blamesGrouping;
    if (!(await rollBack(journal))) throw leftUnfinished(error);
    if (blamesGrouping) return change(batch);
    throw explainFailure(error, "writing");
  }
}

/** Lets the browser draw and take input between two long stretches of work. */
export function yieldToBrowser(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
