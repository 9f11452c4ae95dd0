import { messageOf } from "../../cells";

/** Something that Excel would not do, in words for the user. `code` is Excel's own, if any. */
export class ActionRefused extends Error {
  constructor(
    message: string,
    readonly code = "",
  ) {
    super(message);
  }
}

export const EDITING_A_CELL = "InvalidOperationInCellEditMode";

const MESSAGES: Readonly<Record<string, string>> = {
  [EDITING_A_CELL]: "A cell is being edited. Press Enter or Esc in the sheet, then try again.",
  AccessDenied:
    "Excel would not allow that: the sheet or the workbook is protected or read-only. " +
    "Unprotect it on the Review tab, then try again.",
  ApiNotFound: "This version of Excel cannot do that. Updating Excel should help.",
  InsertDeleteConflict:
    "Excel could not move the cells nearby, as that would break up another table. " +
    "Leave more room around this one, then try again.",
  InvalidSelection: "Select a single block of cells, then try again.",
  ItemNotFound: "A sheet or table that OptD was using has just been renamed or deleted. Try again.",
  RequestPayloadSizeLimitExceeded: "That is more than Excel accepts at once.",
  ResponsePayloadSizeLimitExceeded: "That is more than Excel hands over at once.",
};

/** Excel's code for an error, such as `AccessDenied`; empty for any other error. */
export function failureCode(error: unknown): string {
  return error instanceof OfficeExtension.Error || error instanceof ActionRefused ? error.code : "";
}

/** Puts an error from Excel in the user's words. Other errors pass through. */
export function explainFailure(error: unknown, doing: "reading" | "writing"): unknown {
  if (!(error instanceof OfficeExtension.Error)) return error;
  const detail = `Excel said: ${error.message.replace(/\.?\s*$/, ".")}`;
  const general =
    doing === "reading"
      ? `Excel would not let OptD read the workbook. ${detail}`
      : `Excel stopped before it had made every change, so OptD put everything back. Try again. ${detail}`;
  return new ActionRefused(MESSAGES[error.code] ?? general, error.code);
}

/** A change failed partway, and so did taking it back. */
export function leftUnfinished(cause: unknown): ActionRefused {
  return new ActionRefused(
    "Excel stopped before it had made every change, and OptD could not put everything back. " +
      `Check the sheet, then try again. The cause: ${messageOf(cause)}`,
  );
}

export function protectedSheet(sheet: string): ActionRefused {
  return new ActionRefused(
    `The sheet “${sheet}” is protected, so nothing was written. ` +
      "Choose Review > Unprotect Sheet, then try again.",
  );
}

/** Excel can put the cells of a block in the wrong rows while some of its rows are filtered out. */
export function hiddenRows(): ActionRefused {
  return new ActionRefused(
    "Some rows of the table are filtered out or hidden, so nothing was written. " +
      "Clear the filter or unhide them, then try again.",
  );
}
