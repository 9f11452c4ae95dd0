import { change } from "../../src/hosts/excel/batch";
import { drawSheets, sheetNamesFor } from "../../src/hosts/excel/share/draw";
import { entriesOn } from "../../src/share/actuals/entries";
import { liveWorkbook } from "../../src/share/live/workbook";
import { RECORD, recordOf } from "../../src/share/published/record";
import { drawingOf, type Drawing } from "../../src/share/sheet/drawing";
import { UNFINISHED, type Sheet } from "../../src/share/sheet/sheet";
import { BareExcel } from "./support/bare-excel";
import { at, cellOn, cellsOf, jobRequest, ORDERS } from "./support/floor";
import { publish } from "./support/tables";

const excel = new BareExcel();

function draw(drawings: Drawing[], from = Infinity, count = 1): Promise<unknown> {
  Object.assign(excel, { writes: 0, failing: { from, to: from + count - 1 } });
  return change((context) => drawSheets(context, drawings));
}

/** Draws from the same start once for each write, with that write and `count` - 1 more failing. */
async function expectEachFailure(
  sheets: Sheet[],
  count: number,
  check: (failure: {
    message: string;
    before: string;
    drawings: Drawing[];
    whole: string;
  }) => unknown,
): Promise<void> {
  const [start, before, drawings] = [
    structuredClone(excel.sheets),
    excel.contents(),
    sheets.map(drawingOf),
  ];
  await draw(drawings);
  const [writes, whole] = [excel.writes, excel.contents()];
  expect(writes).toBeGreaterThan(100);
  for (let nth = 1; nth <= writes; nth++) {
    excel.sheets = structuredClone(start);
    const { message } = (await draw(drawings, nth, count).catch((error) => error)) as Error;
    await check({ message, before, drawings, whole });
  }
}

beforeEach(() => (excel.sheets = new Map([["Mine", [["Budget"]]]])));

const ownSheets = (sheets: Sheet[]): Sheet[] =>
  sheets.filter(({ name }) => !/Jobs|Options/.test(name));

/** The order of writes does not depend on how many rows the workings have. */
const liveSheets = (): Sheet[] =>
  liveWorkbook({ table: { cells: [["Duration"], [1]] } }, "Line").sheets.map((sheet) =>
    sheet.hidden ? { ...sheet, rows: sheet.rows.slice(0, 2) } : sheet,
  );

test.each([
  ["live sheets", async () => liveSheets()],
  ["a first publication", async () => ownSheets(await publish(jobRequest(ORDERS.slice(0, 2))))],
])("a failure at any write of %s leaves the workbook as it was", async (_, make) => {
  await expectEachFailure(await make(), 1, ({ message, before }) => {
    expect([message, excel.contents()]).toEqual(["Failed.", before]);
  });
});

test("where live sheets cannot be deleted again, each is whole or may be drawn over", async () => {
  await expectEachFailure(liveSheets(), Infinity, async ({ whole }) => {
    const taken = await change(sheetNamesFor);
    const isWhole = excel.contents().replaceAll(UNFINISHED, "").length > 0.99 * whole.length;
    expect(taken.length === 1 || isWhole).toBe(true);
  });
});

test("a failure at any write of a later publication is said on its sheets, and loses no actual", async () => {
  const earlier = ownSheets(await publish(jobRequest(ORDERS.slice(0, 3))));
  const rows = cellsOf(earlier[1]);
  const [row, column] = cellOn(rows, "Saw", "A", "Actual start");
  rows[row][column] = at(6, 5);
  await draw(earlier.with(1, { ...earlier[1], rows }).map(drawingOf));
  const later = ownSheets(
    await publish(jobRequest(ORDERS.slice(0, 2)), entriesOn("Dispatch", rows)),
  );
  await expectEachFailure(later, Infinity, async ({ message, before, drawings, whole }) => {
    const cells = (name: string): any[][] =>
      Array.from(excel.sheets.get(name)!, (row) => row ?? []);
    const record = recordOf(cells(RECORD.name))!;
    const kept = [...record.entries, ...entriesOn("Dispatch", cells("Dispatch"))];
    expect(message).toContain("could not put everything back");
    expect(kept.map(({ typed }) => typed)).toContain(at(6, 5));
    expect(record.sheets).toEqual({ plan: "Plan", dispatch: "Dispatch", chart: "Chart" });
    expect(excel.contents() === before || cells(RECORD.name)[3][1] === "Unfinished").toBe(true);
    for (const name of ["Plan", "Dispatch", "Chart"])
      expect(["Line 2", UNFINISHED]).toContain(cells(name)[0][0]);
    await draw(drawings);
    expect(excel.contents()).toBe(whole);
  });
});
