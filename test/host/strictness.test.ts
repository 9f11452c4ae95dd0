import { type Excel, failEachWrite } from "../e2e/support";
import { openProbe, refusalOf } from "./probe/open";

let excel: Excel;
let start: number;

beforeAll(async () => {
  excel = await openProbe({
    sheets: {
      Line: [
        ["Name", "Size"],
        ["b", 2],
        ["a", 1],
      ],
      Other: [["=SUM(Sizes)", "=SUM(Jobs[Size])", "=Line!B2:B3"]],
    },
    tables: { Jobs: "A1:B3" },
    names: { Sizes: "=Line!$B$2:$B$3", Whole: "=Jobs[#All]" },
    theme: "missing",
    canUndo: true,
  });
  start = await excel.save();
});

afterEach(async () => {
  await excel.stopFailing();
  await excel.setUp({ language: "en-US", referenceStyle: "A1", calculation: "Automatic" });
  await excel.restore(start);
});

const rebuild = async (context) => {
  const { worksheets, names, settings } = context.workbook;
  const line = worksheets.getItem("Line");
  line.getRange("3:3").insert("Down");
  line.getRange("A3:B3").values = [["c", 10]];
  line.getRange("A3").format.font.bold = true;
  line.getRange("D5:E5").merge();
  await context.sync();
  line.horizontalPageBreaks.add("A3");
  worksheets.add("New").getRange("A1").values = [["1:30"]];
  names.add("Added", "=New!$A$1");
  settings.add("kept", 1);
  line.name = "Renamed";
  worksheets.getItem("Other").delete();
};

test("an action is tried with a failure at each write, from the same workbook each time", async () => {
  const seen: string[] = [];
  await failEachWrite(excel, {
    async prepare() {
      expect(await excel.values("Other!A1:C2")).toEqual([
        [3, 3, 2],
        ["", "", 1],
      ]);
    },
    act: () => refusalOf(excel, rebuild),
    check({ nth, before, after, expected }) {
      seen.push(JSON.stringify(after));
      expect(JSON.stringify(after) === JSON.stringify(before)).toBe(nth === 1);
      expect(expected.sheets).toMatchObject([
        { name: "Renamed", cells: { B3: 10 }, pageBreaks: [3] },
        { name: "New", formats: { A1: "h:mm" } },
      ]);
    },
  });
  expect(new Set(seen).size).toBe(11);
});

test("undo takes back a user's edit, a sync, or a whole merged run", async () => {
  const states = [await excel.contents()];
  await excel.remove("2:2");
  states.push(await excel.contents());
  const twice = `async (c) => { for (const cell of ["B2", "B3"]) {
    c.workbook.worksheets.getItem("Line").getRange(cell).values = [[5]]; await c.sync(); } }`;
  await excel.pane.evaluate(`Excel.run({ mergeUndoGroup: true }, ${twice})`);
  expect(await excel.value("Other!B1")).toBe(10);
  for (const state of states.reverse()) {
    expect(await excel.undo()).toBe(true);
    expect(await excel.contents()).toEqual(state);
  }
  expect(await excel.values("Other!A1:B1")).toEqual([[3, 3]]);
  await excel.run(rebuild);
  expect(await excel.undo()).toBe(false);
});

test("grouping can fail once a write has begun, and spare a run without it", async () => {
  const write = `async (c) => { for (const cell of ["D1", "D2"])
    c.workbook.worksheets.getItem("Line").getRange(cell).values = [[1]]; }`;
  await excel.fail({ grouped: true, nth: 2, times: 99 });
  const grouped = `Excel.run({ mergeUndoGroup: true }, ${write}).catch((error) => error.code)`;
  expect(await excel.pane.evaluate(grouped)).toBe("GeneralException");
  expect(await excel.values("D1:D2")).toEqual([[1], [""]]);
  await excel.pane.evaluate(`Excel.run(${write})`);
  expect(await excel.values("D1:D2")).toEqual([[1], [1]]);
});

test("names' formulas and errors come in the user's language and reference style", async () => {
  const formulas = () =>
    excel.run(async (context) => {
      const names = context.workbook.names.load("items/formula");
      await context.sync();
      return names.items.map(({ formula }) => formula);
    });
  await excel.setUp({ referenceStyle: "R1C1" });
  expect(await formulas()).toEqual(["=Line!R2C2:R3C2", "=Jobs[#All]"]);
  await excel.setUp({ language: "de-DE" });
  expect(await formulas()).toEqual(["=Line!Z2S2:Z3S2", "=Jobs[#Alle]"]);
  await excel.deleteSheet("Line");
  await excel.set("Other!E1", "=NA()");
  expect((await formulas())[1]).toBe("=#BEZUG!");
  expect(await excel.value("Other!E1")).toBe("#NV");
  expect(await excel.read("Other!E1", "valueTypes")).toEqual([["Error"]]);
});

test("under manual calculation, formulas wait to be asked", async () => {
  await excel.setUp({ calculation: "Manual" });
  await excel.set("B2", 5);
  expect(await excel.value("Other!A1")).toBe(3);
  await excel.run(async (context) => context.application.calculate("Recalculate"));
  expect(await excel.value("Other!A1")).toBe(6);
});

test("a protected sheet has no surrounding region", async () => {
  const region = (context) => void context.workbook.getActiveCell().getSurroundingRegion().load();
  await excel.protect();
  expect(await refusalOf(excel, region)).toBe("AccessDenied");
});

test("a copied sheet keeps its formulas, and they can be found", async () => {
  await excel.copySheet("Other", "Copy");
  await excel.set("Copy!A2", "=A1");
  const areas = await excel.run(async (context) => {
    const range = context.workbook.worksheets.getItem("Copy").getRange("A:B");
    const { areas } = range.getSpecialCellsOrNullObject("Formulas");
    await context.sync(areas.load("items/address"));
    return areas.items.map(({ address }) => address);
  });
  expect(areas).toEqual(["Copy!A1:A2", "Copy!B1"]);
  expect(await excel.value("Copy!A2")).toBe(3);
});

test("asking for the theme throws where the host cannot tell it", async () => {
  await expect(excel.pane.evaluate("Office.context.officeTheme")).rejects.toThrow(/ThemeInfo/);
});
