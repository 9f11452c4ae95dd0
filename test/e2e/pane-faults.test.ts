import * as pane from "./pane-support";
import { SIMPLE, choose, expectCells, expectText, openTab, press } from "./pane-support";
import { eventually, openExcel } from "./support";

const NOTHING = ["", "", "", ""];

test("every fault is listed at once, selects its cell, and goes when the sheet is mended", async () => {
  const rows = [
    ["Machine", "Duration", "Window start", "Waits for"],
    ["<b>Mixer</b>", -2, 0, "Ovn"],
    ["Oven", "=1/0", "=Other!A1", "Oven"],
  ];
  const excel = await pane.openTable(rows, { sheets: { Other: [["soon"]] } });
  await expectText(excel, "4 faults to mend");
  await excel.pane.getByText(/#DIV\/0!/).click();
  await eventually(async () => expect(await excel.selection()).toBe("Plan!B3"));

  await press(excel, "Change D2 to Oven…");
  await expectText(excel, "Waits for of <b>Mixer</b> (D2): Ovn → Oven");
  await press(excel, "Apply");
  await expectCells(excel, "D2", ["Oven"]);
  await excel.set("B2:B3", 2);
  await expectText(excel, "1 fault to mend");
  // Only a recalculation tells of this one.
  await excel.set("Other!A1", 5);
  await expectText(excel, "Solve writes this plan");
  expect(await excel.pane.locator("b").count()).toBe(0);
});

test("a protected sheet, a cell being edited and a filter each stop Solve with a reason", async () => {
  const excel = await pane.openTable(SIMPLE);
  await excel.unlock("C1");
  await excel.protect();
  await pane.solve(excel, /“Plan” is protected/);
  await openTab(excel, "Table");
  await choose(excel, /column C/, /^Earliest start/);
  await expectCells(excel, "C1", ["Earliest start"]);
  await choose(excel, /column B/, /^Ignored/);
  await expectText(excel, /“Plan” is protected/);
  await excel.unprotect();

  await excel.editCell(true);
  await pane.solve(excel, /A cell is being edited/);
  await excel.editCell(false);

  await excel.filter("A1:C4", 0, ["Saw"]);
  await pane.solve(excel, /filtered out or hidden/);
  await expectCells(excel, "D1:D4", NOTHING);
  expect(await excel.sheetNames()).toEqual(["Plan"]);

  await excel.filter("A1:C4");
  await pane.solve(excel);
  await expectCells(excel, "D2:D4", [30, 10, 20]);
});

test("a sort while a question is open misplaces neither values nor a fix", async () => {
  const excel = await pane.openTable(
    SIMPLE.map((row, at) => [...row, at === 1 ? 0 : ["Start"][at]]),
  );
  await pane.solve(excel, /would replace D2/);
  await excel.coauthor.sort("A2:D4", 2);
  await press(excel, "Overwrite");
  // The leave was for another cell, so it is asked for again.
  await expectText(excel, /would replace D4/);
  await press(excel, "Overwrite");
  await expectCells(excel, "C2:D4", [10, 10, 20, 20, 30, 30]);

  await excel.set("H1", [
    ["Latest start", "Earliest start"],
    [5, 8],
  ]);
  await press(excel, "Change H2 to 8…");
  await excel.coauthor.sort("A2:I4", 2, true);
  await press(excel, "Apply");
  await expectText(excel, /The table has just changed/);
  await expectCells(excel, "H2:H4", ["", "", 5]);
});

test("a deleted links range or table is reported, and nothing is written", async () => {
  const excel = await openExcel({
    sheets: {
      Plan: SIMPLE,
      Links: [
        ["From", "To"],
        ["Oven", "Saw"],
      ],
    },
    tables: { Jobs: "A1:C4" },
    names: { OptD_v1_1_table: "=Plan!$A$1:$C$4", OptD_v1_1_links: "=Links!$A$1:$B$2" },
  });
  await expectText(excel, "Solve writes this plan");
  await excel.deleteSheet("Links");
  await pane.solve(excel, /Nothing was written: the links range has been deleted/);
  await press(excel, "Plan without it");
  await eventually(async () => expect(await excel.names()).toHaveLength(1));

  await excel.deleteTable("Jobs");
  await expectText(excel, /The table has been deleted/);
  await expectCells(excel, "D1:D4", NOTHING);
  await excel.set("A1", SIMPLE);
  await expectText(excel, "Solve writes this plan");
});

test("on the oldest Excel, a batch that fails halfway loses nothing and can be repeated", async () => {
  const rows = SIMPLE.map((row, at) => [...row, ["Target", 1, 2, 3][at]]);
  const excel = await pane.openTable(rows, { apiLevel: "1.9" });
  await pane.solve(excel);

  await excel.set("C2", 40);
  await expectText(excel, /out of date/);
  await excel.fail({ call: "Range.formulas=", nth: 4 });
  await pane.solve(excel, /Excel stopped before it had made every change/);
  await expectCells(excel, "'OptD options'!B11", ["Out of date"]);
  await pane.solve(excel);
  await expectCells(excel, "E2:E4", [40, 10, 20]);

  // This renames two headers, and the second fails.
  await openTab(excel, "Table");
  await excel.fail({ call: "Range.formulas=", nth: 2 });
  await choose(excel, /column D/, /^Window start/);
  await expectText(excel, /Excel stopped before/);
  await expectCells(excel, "C1:D1", ["Window start", "Target"]);
});

test("the pane draws, with a message, when Excel refuses at start-up or is too old", async () => {
  const excel = await openExcel({
    sheets: { Plan: SIMPLE },
    fail: [{ call: "", times: Infinity }],
  });
  await expectText(excel, /Excel would not let OptD read the workbook/);
  await expectText(excel, "Try an example");

  // From here on, Excel only refuses to group undo steps.
  await excel.stopFailing();
  await excel.fail({ call: "mergeUndoGroup", times: 1000 });
  await press(excel, "Try again");
  await press(excel, /^Use the selection/);
  await pane.solve(excel);
  await expectCells(excel, "D2:D4", [30, 10, 20]);
  await excel.close();

  await expectText(await openExcel({ apiLevel: "1.8" }), /This Excel is too old for the pane/);
});

test("loaded only for a formula, the pane reads nothing until it is shown", async () => {
  const names = { OptD_v1_1_table: "=Plan!$A$1:$C$4" };
  const excel = await openExcel({ sheets: { Plan: SIMPLE }, names });
  await excel.showPane(false);
  await excel.reopen();
  await excel.resetActivity();
  await excel.set("F1", "=OPTD.START(A1:C4)");
  expect((await excel.spill("F1")).flat()).toEqual([30, 10, 20]);
  expect((await excel.activity()).syncs).toBe(0);
  expect(await excel.pane.locator("main").count()).toBe(0);

  await excel.showPane(true);
  await expectText(excel, "Solve writes this plan");
  expect((await excel.activity()).undoSteps).toBe(0);
});

test("a table of more than 5 MB is read in pieces", async () => {
  const note = "x".repeat(30_000);
  const rows = Array.from({ length: 200 }, (_, at) => [`M${at}`, 1, at, note]);
  const excel = await pane.openTable([[...SIMPLE[0], "Notes"], ...rows]);
  await pane.solve(excel);
  await expectCells(excel, "E200:E201", [198, 199]);
});
