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

test.each([{ language: "de-DE" }, { referenceStyle: "R1C1" }] as const)(
  "names, errors and a blocked spill are understood with %j",
  async (setup) => {
    const names = { OptD_v1_1_table: "=Plan!$A$1:$C$4", OptD_v1_1_links: "=Links!$A$1:$B$2" };
    const sheets = {
      Plan: SIMPLE,
      Links: [
        ["From", "To"],
        ["Oven", "Saw"],
      ],
    };
    const excel = await openExcel({ sheets, names, setup });
    await excel.deleteSheet("Links");
    await press(excel, "Plan without it");

    await excel.set("A3", "=NA()");
    await expectText(excel, "1 fault to mend");
    await excel.set("A3", "Press");
    await pane.chooseOutput(excel, /Live formula/);
    await pane.solve(excel, /formula in E1 now follows/);
    await excel.set("G3", "in the way");
    await expectText(excel, /needs the cells below and beside it cleared/);
  },
);

test("a table is chosen on a protected sheet, and takes in a row typed below it", async () => {
  const rows = [...Array.from({ length: 100 }, (_, at) => [`M${at}`, 1, at]), [], ["Remark"]];
  const excel = await openExcel({ sheets: { Plan: [SIMPLE[0], ...rows] }, select: "B3" });
  await excel.unlock("A102:C102");
  await excel.protect();
  await press(excel, /^Use the selection/);
  await pane.button(excel, "Select A1:C101").waitFor();
  await excel.set("A102", [["Mill", 1, 5]]);
  await pane.button(excel, "Select A1:C103").waitFor();
  expect((await excel.sheet()).isProtected).toBe(true);
});

test("the pane draws on a host that throws when it is asked for its theme", async () => {
  await expectText(await openExcel({ theme: "missing" }), "Try an example");
});

test("a header that is corrected keeps the unit that it named", async () => {
  const excel = await pane.openTable([
    ["Machine", "Time in hours", "Window start", "Takes_h"],
    ["Oven", 2, "06:00", 3],
  ]);
  await choose(excel, "The column of durations", /^Time in hours/);
  await expectCells(excel, "B1", ["Duration (h)"]);
  await pane.solve(excel);
  expect(await excel.text("F2")).toEqual([["08:00"]]);
  await openTab(excel, "Table");
  await choose(excel, /column D/, /^Duration/);
  await expectCells(excel, "D1", ["Duration (h)"]);
});

test("work that is running by the written plan is offered for the record before any fix", async () => {
  const excel = await openExcel();
  await press(excel, /^Night shift/);
  await pane.solve(excel);
  await openTab(excel, "Options");
  await pane.type(excel, "Now", "0:45");
  await openTab(excel, "Plan");
  await expectText(excel, "No plan meets every limit");
  const first = excel.pane.getByRole("tabpanel").getByRole("button").first();
  expect(await first.innerText()).toBe("Record 3 Actual starts…");
  const started = (await excel.text("J2:J4")).flat();
  await first.click();
  await press(excel, "Record");
  await pane.solve(excel, /No start moved/);
  expect((await excel.text("N1:N5")).flat()).toEqual(["Actual start", ...started, ""]);
});

test("a warning stands above the plan, and takes the tick from the status line", async () => {
  const excel = await pane.openTable([
    ["Machine", "Duration", "Latest start", "Actual start"],
    ["Oven", 2, 5, 7],
  ]);
  await pane.solve(excel, /Wrote the plan for 1 row. Mind 1 warning./);
  const panel = await excel.pane.getByRole("tabpanel").innerText();
  expect(panel).toMatch(/Latest start[^]*Worst penalty/);
  expect(await excel.pane.locator("[data-tone=good]").count()).toBe(0);
  await excel.set("D2", 4);
  await pane.solve(excel, /1 start moved/);
  expect(await excel.pane.locator("[data-tone=good]").count()).toBe(1);
});

test("a start before midnight is shown by the clock, and overwriting is asked about once", async () => {
  const rows = [
    ["Machine", "Duration", "Window end", "Start"],
    ["Oven", "2 h", "01:00", "soon"],
  ];
  const excel = await pane.openTable(rows, { tables: { Jobs: "A1:D2" } });
  await press(excel, "Solve");
  await press(excel, "Overwrite");
  await expectText(excel, /^Wrote the plan/);
  expect(await excel.text("D2:E2")).toEqual([["23:00 -1d", "01:00"]]);
});

test("a formula of the user's is stretched with the table, or said to be behind", async () => {
  const formulas = { A12: '=OPTD(A1:C4,"goal=minmax")', "Other!A1": "=OPTD.START(Plan!$A$1:$C$3)" };
  const excel = await pane.openTable(SIMPLE, { formulas, sheets: { Other: [] }, canUndo: true });
  await openTab(excel, "Options");
  await press(excel, "Add Fixed start");
  await pane.idle(excel);
  expect(await excel.formulas("A12")).toEqual([['=OPTD(A1:D4,"goal=minmax")']]);
  // This one left a row out already.
  expect(await excel.formulas("Other!A1")).toEqual([[formulas["Other!A1"]]]);

  // The new row's fault leaves the table with no plan.
  await excel.set("A5", [["Mill", -1, 5]]);
  await openTab(excel, "Plan");
  await expectText(excel, /The formulas in A12 and Other!A1 read only part/);
  await press(excel, "Stretch them");
  await excel.pane.getByText(/only part/).waitFor({ state: "detached" });
  expect(await excel.formulas("Other!A1")).toEqual([["=OPTD.START(Plan!$A$1:$D$5)"]]);

  await excel.undo();
  await expectText(excel, /The formulas in A12 and Other!A1 read only part/);
});

test("a warning that one option settles has a button for it", async () => {
  const excel = await pane.openTable([
    ["Machine", "Duration", "Window start"],
    ["Oven", "1 h", "22:00"],
    ["Saw", "1 h", "01:00"],
  ]);
  await press(excel, "Read across midnight");
  await excel.pane.getByRole("list", { name: "Warnings" }).waitFor({ state: "detached" });
  await pane.solve(excel);
  const [[oven], [saw]] = await excel.values("D2:D3");
  expect((Number(saw) - Number(oven)) * 24).toBeCloseTo(3);
});
