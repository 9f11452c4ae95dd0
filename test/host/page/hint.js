import { DataValidation } from "../api/data-validation";
import { Range } from "../api/range";
import { cellAt } from "../model/area";

/** Shows what Excel shows beside the active cell: a function's error message, or its input help. */
export function showHints({ book, functions }, element) {
  function hint() {
    const sheet = book.activeSheet;
    const { top: row, left: column } = sheet.selection;
    const { prompt } = new DataValidation(new Range(sheet, cellAt(row, column)));
    const help = prompt.showPrompt ? prompt.message : "";
    element.textContent = functions.messageAt({ sheetId: sheet.id, row, column }) ?? help;
    element.hidden = !element.textContent;
  }
  book.listeners.push((event) => {
    if (["SelectionChanged", "Activated", "Calculated"].includes(event)) setTimeout(hint);
  });
}
