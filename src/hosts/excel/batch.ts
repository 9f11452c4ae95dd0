import { explainFailure, failureCode } from "./failure";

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

/**
 * Runs a batch that changes the workbook, as one undo step where Excel can group them. It rejects
 * with a message fit to show. If grouping fails the batch runs again without it, so a batch must
 * begin by reading whatever it relies on.
 */
export async function change<T>(batch: Batch<T>): Promise<T> {
  const isGrouped = supports("1.20");
  try {
    return await (isGrouped ? Excel.run({ mergeUndoGroup: true }, batch) : Excel.run(batch));
  } catch (error) {
    const failure = explainFailure(error, "writing");
    if (!isGrouped || !GROUPING_FAILURES.includes(failureCode(error))) throw failure;
    return Excel.run(batch).catch(() => Promise.reject(failure));
  }
}

/** Lets the browser draw and take input between two long stretches of work. */
export function yieldToBrowser(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
