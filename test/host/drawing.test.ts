import { openProbe } from "./probe/open";

test("tables, conditional formats and formatted results are drawn, and follow edits", async () => {
  const time = JSON.stringify([[{ type: "Double", basicValue: 0.25, numberFormat: "hh:mm" }]]);
  const excel = await openProbe({
    sheets: { Sheet1: [[time], [], ["Name", "Size"], ["a", 1], ["b", 5]] },
    tables: { Jobs: "A3:B5" },
    names: { Limit: "=Sheet1!$B$4" },
    formulas: { A2: "=PROBE.PARSE(A1)" },
    showGrid: true,
  });
  await excel.run(async (context) => {
    const range = context.workbook.tables.getItem("Jobs").getDataBodyRange();
    const { rule, format } = range.conditionalFormats.add("Custom").custom;
    rule.formula = "=AND($B4>Limit,ROW()=5,COLUMN()=1)";
    format.font.strikethrough = true;
  });
  const struck = async (cell: string) => (await excel.look(cell)).strikethrough;
  expect((await excel.look("A2")).text).toBe("06:00");
  expect((await excel.look("A3")).bold).toBe(true);
  expect([await struck("A4"), await struck("A5"), await struck("B5")]).toEqual([
    false,
    true,
    false,
  ]);
  await excel.set("B4", 9);
  expect(await struck("A5")).toBe(false);
});

test("adding a sheet or a table's column leaves the selection where it was", async () => {
  const sheets = { Sheet1: [["Name"], ["a"]] };
  const excel = await openProbe({
    sheets,
    tables: { Jobs: "A1:A2" },
    select: "A2",
    showGrid: true,
  });
  await excel.run(async ({ workbook }) => {
    workbook.worksheets.add("Other");
    workbook.tables.getItem("Jobs").columns.add();
  });
  expect(await excel.selection()).toBe("Sheet1!A2");
});
