import { type Excel, eventually } from "../e2e/support";
import { openProbe, refusalOf } from "./probe/open";

const JOBS = [
  ["Name", "Size"],
  ["b", 2],
  ["a", 1],
  ["c", 3],
];

let excel: Excel;
let count = 0;
let sheet: string;

beforeAll(async () => {
  excel = await openProbe();
});

/** Each test gets a sheet of its own, which holds the jobs and is active. */
beforeEach(async () => {
  sheet = `Test_${++count}`;
  await excel.addSheet(sheet);
  await excel.select(`${sheet}!A1`);
  await excel.set("A1", JOBS);
});

const write = (address: string, values: unknown) =>
  refusalOf(
    excel,
    (context, input) => {
      context.workbook.worksheets.getActiveWorksheet().getRange(input.address).values =
        input.values;
    },
    { address, values },
  );

const nameOf = async (name: string) =>
  (await excel.names()).find((each) => each.name === name)?.formula;
const lastTable = async () => (await excel.tables()).at(-1)!;

describe("writing", () => {
  test.each([
    ["007", 7, "General"],
    ["1,2", "1,2", "General"],
    ["1-3", expect.any(Number), "d-mmm"],
    ["2024-01-02", 45293, "m/d/yyyy"],
    ["6:00", 0.25, "h:mm"],
    ["true", true, "General"],
    ["=B2*2", 4, "General"],
    ["+B2", 2, "General"],
    ["-Oven", "#NAME?", "General"],
    ["-", "-", "General"],
    ["'=B2", "=B2", "General"],
    ["''007", "'007", "General"],
    ["'TRUE", "TRUE", "General"],
  ])("%j is read back as %j", async (text, value, format) => {
    await write("D1", [[text]]);
    expect([await excel.value("D1"), await excel.formats("D1")]).toEqual([value, [[format]]]);
  });

  test("the text format keeps text, but does not turn numbers into it", async () => {
    await excel.setFormat("A2:B2", "@");
    await excel.setFormat("D1:F1", "@");
    await write("D1:F1", [["007", "=B2", "1-3"]]);
    await excel.setFormat("D1", "0.00");
    expect(await excel.values("D1:F1")).toEqual([["007", "=B2", "1-3"]]);
    expect(await excel.read("A2:C2", "valueTypes")).toEqual([["String", "Double", "Empty"]]);
  });

  test("formatting leaves a formula and its spill working", async () => {
    await write("D1", "=B2:B3*2");
    await excel.settle();
    await excel.setFormat("D1:D2", "0.0");
    await write("B2:B3", [[3], [4]]);
    expect(await excel.text("D1:D2")).toEqual([["6.0"], ["8.0"]]);
  });

  test("null skips a cell, an empty string clears it, and one value fills a range", async () => {
    await write("A2:B2", [[null, ""]]);
    await write("A3:B3", 9);
    expect(await excel.values("A2:B3")).toEqual([
      ["b", ""],
      [9, 9],
    ]);
  });

  test.each([
    ["too few rows", "A1:B2", [[1, 2]]],
    ["a ragged array", "A1:B2", [[1, 2], [3]]],
    ["a flat array", "A1:B1", [1, 2]],
    ["a large array of the wrong size", "A1:A2000", Array(1999).fill([1])],
    ["whole columns", "A:B", 1],
    ["a broken formula", "A1", [["=SUM(1"]]],
    ["a formula with too long a text", "A1", [[`="${"x".repeat(256)}"`]]],
    ["too long a text", "A1", [["x".repeat(32_768)]]],
    ["no address", "A0", [[1]]],
  ])("%s is refused", async (_, address, values) => {
    expect(await write(address, values)).toBe("InvalidArgument");
    expect(await excel.values("A1:B4")).toEqual(JOBS);
  });

  test("a formula is calculated within its batch, and its spill is known", async () => {
    const seen = await excel.run(async (context) => {
      const sheet = context.workbook.worksheets.getActiveWorksheet();
      sheet.getRange("D1").formulas = [["=B2:B4*2"]];
      const spill = sheet.getRange("D1").getSpillingToRange().load("values");
      const parent = sheet.getRange("D3").getSpillParentOrNullObject().load("rowIndex");
      const none = sheet.getRange("D2").getSpillingToRangeOrNullObject();
      await context.sync();
      return [spill.values, parent.rowIndex, none.isNullObject];
    });
    expect(seen).toEqual([[[4], [2], [6]], 0, true]);
  });

  test("a protected sheet takes only what goes to unlocked cells", async () => {
    await excel.unlock("B2");
    await excel.protect();
    expect([await write("B2", 5), await write("B2:B3", 6)]).toEqual(["none", "AccessDenied"]);
    expect(await excel.values("B2:B3")).toEqual([[5], [1]]);
  });
});

describe("ranges", () => {
  test("find regions, used ranges and neighbours, in this batch and the next", async () => {
    await excel.set("C5", 1);
    await excel.setFormat("F9", "0.0");
    const addresses = await excel.run(async (context) => {
      const sheet = context.workbook.worksheets.getActiveWorksheet();
      const range = sheet.getRangeByIndexes(1, 1, 2, 1);
      await context.sync();
      const all = [
        range.getSurroundingRegion(),
        sheet.getUsedRange(),
        sheet.getRange("B:C").getUsedRangeOrNullObject(true),
        range.getOffsetRange(1, 1).getResizedRange(1, 1),
        range.getRowsAbove(),
        range.getColumnsAfter(2),
        range.getEntireRow(),
        range.getIntersection("3:9"),
      ].map((each) => each.load("address"));
      await context.sync();
      return all.map(({ address }) => address.split("!")[1]);
    });
    expect(addresses).toEqual(["A1:C5", "A1:F9", "B1:C5", "C3:D5", "B1", "C2:D3", "2:3", "B3"]);
    expect(await excel.values("A:A")).toBeNull();
  });

  test("names and formulas follow inserted cells, and turn to #REF!", async () => {
    await excel.run(async (context) => {
      const range = context.workbook.worksheets.getActiveWorksheet().getRange("B2:B4");
      context.workbook.names.add("Sizes", range, "note").visible = false;
    });
    await excel.set("F1", [["=SUM(Sizes)", "=SUM(B2:B4)"]]);
    await excel.insert("3:4");
    await excel.insert("A:A");
    await excel.insert("C2", "Down");
    expect(await nameOf("Sizes")).toBe(`=${sheet}!$C$3:$C$7`);
    expect(await excel.values("G1:H1")).toEqual([[6, 6]]);
    expect(await excel.formulas("H1")).toEqual([["=SUM(C3:C7)"]]);
    await excel.renameSheet(sheet, "It's new");
    await excel.remove("2:3");
    expect(await nameOf("Sizes")).toBe("='It''s new'!$C$2:$C$5");
    expect(await excel.value("G1")).toBe(4);
    await excel.remove("C:C");
    expect(await nameOf("Sizes")).toBe("='It''s new'!#REF!");
    await excel.deleteSheet("It's new");
    expect(await nameOf("Sizes")).toBe("=#REF!#REF!");
  });

  test.each(["A1", "R1C1", "two words", "1st"])("%s cannot be a name", async (name) => {
    const add = (context, input) => void context.workbook.names.add(input, "=1");
    expect(await refusalOf(excel, add, name)).toBe("InvalidArgument");
  });

  test("a selection of several areas is no range", async () => {
    await excel.select("A1:B2,D4");
    const get = (context) => void context.workbook.getSelectedRange().load("address");
    expect(await refusalOf(excel, get)).toBe("InvalidSelection");
  });

  test("sorting moves rows, and filtering hides them", async () => {
    await excel.sort("A2:B4", 1, true);
    expect(await excel.values("A2:A4")).toEqual([["c"], ["b"], ["a"]]);
    await excel.filter("A1:B4", 0, ["b"]);
    const hidden = () => Promise.all(["A2", "A3", "A1:B4"].map((a) => excel.read(a, "rowHidden")));
    expect(await hidden()).toEqual([true, false, null]);
    await excel.filter("A1:B4");
    expect(await hidden()).toEqual([false, false, false]);
  });
});

describe("tables", () => {
  beforeEach(() => excel.addTable("A1:B4"));

  test("grow when written beside, and mend their headers", async () => {
    await write("C1:E2", [
      ["size", 7, ""],
      [1, 2, 3],
    ]);
    await write("A5", "d");
    expect(await lastTable()).toMatchObject({
      address: `${sheet}!A1:E5`,
      columns: ["Name", "Size", "size2", "7", "Column1"],
    });
  });

  test("gain and lose rows and columns, moving what lies beyond", async () => {
    await excel.set("A7", "below");
    await excel.set("E2", "beside");
    await excel.run(async (context) => {
      const table = context.workbook.worksheets.getActiveWorksheet().tables.getItemAt(0);
      table.rows.add(null, [["d", 4]]);
      table.rows.add(0, [["e", 5]]);
      table.rows.getItemAt(1).delete();
      const column = table.columns.add(null, null, "Start");
      await context.sync();
      column.getDataBodyRange().values = 8;
      table.columns.getItem("Size").delete();
      table.showTotals = true;
    });
    expect((await lastTable()).address).toBe(`${sheet}!A1:B6`);
    expect((await excel.values("A1:A9")).flat().join()).toBe("Name,e,a,c,d,Total,,below,");
    expect(await excel.values("B5:B6")).toEqual([[8], [32]]);
    expect(await excel.value("E2")).toBe("beside");
  });

  test("cannot overlap, be torn, or move their header", async () => {
    const attempts = [
      (context) => void context.workbook.tables.add("B2:C6", true),
      (context) => void context.workbook.getActiveCell().getOffsetRange(1, 0).insert("Down"),
      (context) => context.workbook.getActiveCell().getTables().getFirst().resize("A2:B5"),
    ];
    const codes = [];
    for (const attempt of attempts) codes.push(await refusalOf(excel, attempt));
    expect(codes).toEqual(["InvalidOperation", "InsertDeleteConflict", "InvalidArgument"]);
  });

  test("are not found once deleted", async () => {
    const { name } = await lastTable();
    await excel.deleteTable(name);
    const get = (context, input) => void context.workbook.tables.getItem(input).load("name");
    expect(await refusalOf(excel, get, name)).toBe("ItemNotFound");
    expect((await excel.sheet()).used).toBeNull();
  });
});

describe("what is recorded", () => {
  test("formats, validation, conditional formats and layout read back", async () => {
    await excel.run(async (context) => {
      const sheet = context.workbook.worksheets.getActiveWorksheet();
      const range = sheet.getRange("A2:B4");
      range.format.set({ font: { bold: true }, fill: { color: "red" }, columnWidth: 90 });
      range.format.borders.getItem("EdgeBottom").style = "Continuous";
      range.dataValidation.rule = {
        list: { inCellDropDown: true, source: sheet.getRange("D1:D2") },
      };
      sheet.getRange("A2:B2").dataValidation.clear();
      range.conditionalFormats.add("Custom").custom.rule.formula = "=$B2>1";
      sheet.getRange("D6:E6").merge();
      sheet.set({ showGridlines: false, pageLayout: { zoom: { horizontalFitToPages: 1 } } });
      sheet.pageLayout.setPrintTitleRows("$1:$1");
      sheet.freezePanes.freezeRows(1);
      sheet.customProperties.add("version", "1");
    });
    expect(await excel.read("A1:A2", "format.font.bold")).toBeNull();
    expect(await excel.read("A2", "format.fill.color")).toBe("#FF0000");
    expect(await excel.read("A2", "format.columnWidth")).toBe(90);
    expect(await excel.sheet()).toMatchObject({
      showGridlines: false,
      frozen: "1:1",
      merges: ["D6:E6"],
      validations: [{ address: "A3:B4", rule: { list: { source: `=${sheet}!$D$1:$D$2` } } }],
      conditionalFormats: [{ address: "A2:B4", custom: { rule: { formula: "=$B2>1" } } }],
      pageLayout: { zoom: { horizontalFitToPages: 1 }, printTitleRows: "1:1" },
      customProperties: { version: "1" },
    });
  });

  test.each([
    ["a colour", (c) => void (c.workbook.getActiveCell().format.font.color = "#12345")],
    ["a number format", (c) => void (c.workbook.getActiveCell().numberFormat = [['0"x']])],
    [
      "a prompt",
      (c) => void (c.workbook.getActiveCell().dataValidation.prompt = { title: "x".repeat(33) }),
    ],
    ["a sheet's name", (c) => void c.workbook.worksheets.add("a/b")],
  ])("%s that Excel would not take is refused", async (_, batch) => {
    expect(await refusalOf(excel, batch)).toBe("InvalidArgument");
  });
});

test("events say what changed and who changed it; calculating and sorting change nothing", async () => {
  await excel.set("D1", "=B2");
  await excel.settle();
  await excel.run(async (context) => {
    const events = ((window as any).events = []);
    const { worksheets } = context.workbook;
    const note = async ({ type, address, source, triggerSource, changeType }) =>
      void events.push(
        [type, address, source, changeType, triggerSource].filter(Boolean).join(" "),
      );
    worksheets.onChanged.add(note);
    worksheets.onRowSorted.add(note);
    worksheets.getActiveWorksheet().onCalculated.add(note);
    worksheets.getActiveWorksheet().onSelectionChanged.add(note);
    await context.sync();
  });
  await excel.coauthor.set("B2", 7);
  await excel.settle();
  await write("F1", 1);
  // With no formula left on the sheet, moving cells has nothing to calculate there.
  await excel.set("D1", null);
  await excel.settle();
  await excel.select("A3:B3");
  await excel.sort("A3:B4", 0, true);
  await excel.insert("9:9");
  const expected = [
    "WorksheetChanged B2 Remote RangeEdited Unknown",
    "WorksheetCalculated D1",
    "WorksheetChanged F1 Local RangeEdited ThisLocalAddin",
    "WorksheetChanged D1 Local RangeEdited Unknown",
    "WorksheetSelectionChanged A3:B3",
    "WorksheetRowSorted 3:4 Local",
    "WorksheetChanged 9:9 Local RowInserted Unknown",
  ];
  await excel.settle();
  await eventually(async () => expect(await excel.pane.evaluate("events")).toEqual(expected));
});

test("shifting cells on another sheet leaves the user where they are", async () => {
  const excel = await openProbe({ sheets: { Here: [[1]], There: [[2]] } });
  for (const address of ["There!1:1", "There!A:A", "There!A1"]) {
    await excel.insert(address);
    expect(await excel.selection()).toBe("Here!A1");
    await excel.remove(address);
    expect(await excel.selection()).toBe("Here!A1");
  }
});
