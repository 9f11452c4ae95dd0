import { look, supports } from "../batch";

/**
 * Calls back whenever cells may have changed, by anyone's hand or by recalculation. It is given
 * the sheet's id, or nothing when a sheet has been renamed or deleted.
 */
export function watchWorkbook(onChange: (sheetId?: string) => void): Promise<void> {
  const onSheet = async (event: { worksheetId: string }): Promise<void> =>
    onChange(event.worksheetId);
  const onAny = async (): Promise<void> => onChange();
  return look(async (context) => {
    const sheets = context.workbook.worksheets;
    sheets.onChanged.add(onSheet);
    sheets.onCalculated.add(onSheet);
    // A number format says whether 0.25 is a quarter or six o'clock.
    sheets.onFormatChanged.add(onSheet);
    sheets.onDeleted.add(onAny);
    if (supports("1.10")) sheets.onRowSorted.add(onSheet);
    if (supports("1.17")) sheets.onNameChanged.add(onAny);
    await context.sync();
  });
}
