import fs from "node:fs";
import path from "node:path";
import type { Excel } from "../e2e/support";
import { openProbe, refusalOf } from "./probe/open";

const writeThree = (context) => {
  const sheet = context.workbook.worksheets.getActiveWorksheet();
  for (const cell of ["A1", "A2", "A3"]) sheet.getRange(cell).values = [[1]];
};

describe("in a current Excel", () => {
  let excel: Excel;
  beforeAll(async () => {
    excel = await openProbe({ theme: "dark" });
  });
  beforeEach(async () => {
    await excel.set("A1:A3", null);
    await excel.resetActivity();
  });

  test("a batch stops at its first failure, and what came before stays", async () => {
    await excel.fail({ nth: 2, code: "AccessDenied" });
    expect(await refusalOf(excel, writeThree)).toBe("AccessDenied");
    expect(await excel.values("A1:A3")).toEqual([[1], [""], [""]]);
    expect((await excel.activity()).log[0].error).toMatchObject({ call: "Range.values=" });
  });

  test("a batch fails during a cell edit, unless it asks to wait", async () => {
    await excel.editCell(true);
    expect(await refusalOf(excel, writeThree)).toBe("InvalidOperationInCellEditMode");
    const waiting = excel.pane.evaluate(
      `Excel.run({ delayForCellEdit: true }, async (context) => (${writeThree})(context))`,
    );
    expect(await excel.value("A3")).toBe("");
    await excel.editCell(false);
    await waiting;
    expect(await excel.value("A3")).toBe(1);
  });

  test("requests and responses over 5 MB are refused", async () => {
    const fill = (context, rows) => {
      const range = context.workbook.worksheets.getActiveWorksheet().getRange(`C1:C${rows}`);
      range.values = rows > 200 ? Array(rows).fill(["x".repeat(30_000)]) : "x".repeat(30_000);
      range.load("values");
    };
    expect(await refusalOf(excel, fill, 201)).toBe("RequestPayloadSizeLimitExceeded");
    expect(await excel.value("C1")).toBe("");
    expect(await refusalOf(excel, fill, 200)).toBe("ResponsePayloadSizeLimitExceeded");
  });

  test("syncs and undo steps are counted, and a merged run is one step", async () => {
    const twice = `async (c) => { for (const _ of [1, 2]) { (${writeThree})(c); await c.sync(); } }`;
    await excel.pane.evaluate(`Excel.run(${twice})`);
    expect(await excel.activity()).toMatchObject({ syncs: 2, undoSteps: 2 });
    await excel.pane.evaluate(`Excel.run({ mergeUndoGroup: true }, ${twice})`);
    expect(await excel.activity()).toMatchObject({ syncs: 4, undoSteps: 3, undoCleared: 0 });
    await excel.run(async (context) => context.workbook.worksheets.add().delete());
    expect(await excel.activity()).toMatchObject({ undoSteps: 0, undoCleared: 1 });
  });

  test("a member that the stand-in lacks fails the test", async () => {
    const batch = (context) => void context.workbook.pivotTables.load("items");
    expect(await refusalOf(excel, batch)).toBe("GeneralException");
    expect(await excel.takeProblems()).toEqual([expect.stringMatching(/no Workbook\.pivotTables/)]);
  });

  test("an uncaught error in the pane fails the test", async () => {
    const caught = excel.page.context().waitForEvent("weberror");
    await excel.pane.evaluate("setTimeout(() => { throw new Error('loose'); })");
    await caught;
    expect(await excel.takeProblems()).toEqual([expect.stringMatching(/loose/)]);
  });

  test("the theme, the date system and the pane's visibility are reported", async () => {
    const seen = await excel.run(async (context) => {
      const date = context.workbook.functions.date(2000, 1, 1).load("value");
      await context.sync();
      let listener;
      const mode = new Promise((resolve) => (listener = resolve));
      await Office.addin.onVisibilityModeChanged(listener);
      await Office.addin.hide();
      await Office.addin.showAsTaskpane();
      return [Office.context.officeTheme.bodyBackgroundColor, date.value, await mode];
    });
    expect(seen).toEqual(["#262626", 36526, { visibilityMode: "Hidden" }]);
  });

  test("saved settings outlive the add-in, and clear undo", async () => {
    await excel.pane.evaluate(async () => {
      Office.context.document.settings.set("kept", { version: 1 });
      await new Promise((resolve) => Office.context.document.settings.saveAsync(resolve));
      Office.context.document.settings.set("lost", 1);
    });
    expect((await excel.activity()).undoCleared).toBe(1);
    await excel.reopen();
    const read = () => ["kept", "lost"].map((key) => Office.context.document.settings.get(key));
    expect(await excel.pane.evaluate(read)).toEqual([{ version: 1 }, null]);
  });

  const probeFile = (name: string) => fs.readFileSync(path.join(__dirname, "probe", name), "utf8");
  const faultsOf = (control: string, input: unknown) =>
    excel.page.evaluate(`host.${control}(${JSON.stringify(input)})`);

  test.each([
    ["<Id>0", "<Id>x", /GUID/],
    ['lifetime="long"', 'lifetime="short"', /lifetime/],
    ['FunctionFile resid="Page"', 'FunctionFile resid="Script"', /one resid/],
    ['Namespace resid="Namespace"', 'Namespace resid="Nothing"', /no resource/],
    ['"PROBE"', '""', /empty/],
    ["https://localhost/probe/page", "http://localhost/probe/page", /HTTPS/],
    ['"SharedRuntime"', '"ExcelApi"', /SharedRuntime/],
    ["</OfficeApp>", "", /well-formed/],
  ])("a manifest with %s changed to %j is refused", async (from, to, fault) => {
    const xml = probeFile("manifest.xml").replace(from, to);
    expect(await faultsOf("manifestFaults", xml)).toEqual([expect.stringMatching(fault)]);
  });

  test.each([
    [{ id: "A B" }, /id outside/],
    [{ id: "seen" }, /same id/],
    [{ name: "ABC1" }, /cell's address/],
    [{ name: "1ST" }, /start with a letter/],
    [{ name: "GO" }, /fewer than 3/],
    [{ result: { type: "date" } }, /unknown type/],
    [{ result: {}, options: { requiresParameterAddresses: true } }, /matrix result/],
    [{ options: { stream: true, cancelable: true } }, /streaming and cancelable/],
    [{ parameters: [{ name: "a", optional: true }, { name: "b" }] }, /after an optional/],
  ])("a function with %j is refused", async (change, fault) => {
    const metadata = JSON.parse(probeFile("functions.json"));
    Object.assign(metadata.functions[0], change);
    expect(await faultsOf("metadataFaults", metadata)).toEqual([expect.stringMatching(fault)]);
  });
});

test("an older Excel refuses newer calls, and has no undo", async () => {
  const excel = await openProbe({ apiLevel: "1.9", theme: "none" });
  const spill = (context) => void context.workbook.getActiveCell().getSpillingToRangeOrNullObject();
  expect(await refusalOf(excel, spill)).toBe("ApiNotFound");
  expect(await refusalOf(excel, writeThree)).toBe("none");
  expect(await excel.activity()).toMatchObject({ undoSteps: 0, undoCleared: 1 });
  expect(await excel.pane.evaluate("Office.context.officeTheme")).toBeFalsy();
});
