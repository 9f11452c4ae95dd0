import * as pane from "./pane-support";
import { PAPER, SIMPLE, choose, expectCells, expectText, openTab, press } from "./pane-support";
import { eventually, openExcel } from "./support";

const STATUS = "'OptD options'!B11";

test("values are marked once stale, follow a sort, and are replaced with a list of moves", async () => {
  const excel = await pane.openTable(SIMPLE, { showGrid: true });
  const expectStruck = (isStruck: boolean) =>
    eventually(async () => expect(!!(await excel.look("D2")).strikethrough).toBe(isStruck));
  await excel.resetActivity();
  await pane.solve(excel);
  await expectCells(excel, "D1:D4", ["Start", 30, 10, 20]);
  await expectCells(excel, STATUS, ["Up to date"]);
  const { log, undoSteps } = await excel.activity();
  // One of these adds the sheet of options.
  expect(pane.syncsOfAction(log)).toHaveLength(5);
  expect(undoSteps).toBe(1);

  await excel.sort("A2:G4", 3);
  await expectCells(excel, "A2:A4", ["Press", "Saw", "Oven"]);
  await expectCells(excel, STATUS, ["Up to date"]);

  // The sheet's own formulas notice, so the pane has nothing to write.
  for (const [cell, changed, was] of [
    ["A3", "Sew", "Saw"],
    ["B2", 3.001, 3],
    ["A5", "Mill", null],
  ] as const) {
    await excel.set(cell, changed);
    await expectCells(excel, STATUS, ["Out of date"]);
    await excel.set(cell, was);
    await expectCells(excel, STATUS, ["Up to date"]);
  }
  expect((await excel.activity()).undoSteps).toBe(1);

  await excel.coauthor.set("C2", 15);
  await excel.coauthor.set("A5", [["Mill", 1, 5]]);
  await pane.button(excel, "Select A1:G5").waitFor();
  await expectText(excel, "The plan in the table is out of date.");
  await expectStruck(true);
  await pane.solve(excel, /1 start moved/);
  await expectStruck(false);
  const moves = excel.pane.getByRole("list", { name: "What moved" }).getByRole("listitem");
  expect(await moves.innerText()).toMatch(/^Press\s+10 → 15$/);
  await expectCells(excel, "D2:D5", [15, 20, 30, 5]);
  await expectCells(excel, STATUS, ["Up to date"]);
  // A rule for each column of the first rows, and again of the new row.
  expect((await excel.sheet()).conditionalFormats).toHaveLength(8);
});

test("nothing but our own output is overwritten without asking", async () => {
  const rows = SIMPLE.map((row, at) => [
    ...row,
    at === 0 ? "Start" : 99,
    null,
    at === 1 ? "note" : null,
  ]);
  const excel = await pane.openTable(rows);
  await pane.solve(excel, /would replace D2, D3 and D4/);
  await press(excel, "Cancel");
  await expectCells(excel, "D1:F2", ["Start", "", "", 99, "", "note"]);

  await press(excel, "Solve");
  await press(excel, "Overwrite");
  await press(excel, "Insert columns");
  await expectCells(excel, "D2:I2", [30, 32, "", 0, "", "note"]);

  await excel.set("D3", 11);
  await pane.solve(excel, /would replace D3/);
  await press(excel, "Cancel");
  expect(await excel.value("D3")).toBe(11);
});

test.each(["1.9", "1.20"])(
  "on ExcelApi %s, a table with totals grows towards its links and loses neither",
  async (apiLevel) => {
    const links = [["From", "To"], ["Oven", "Saw"], [], []];
    const rows = SIMPLE.map((row, at) => [...row, ...new Array(7).fill(null), ...links[at]]);
    const names = { OptD_v1_1_table: "=Plan!$A$1:$C$4", OptD_v1_1_links: "=Plan!$K$1:$L$2" };
    const excel = await openExcel({
      apiLevel,
      sheets: { Plan: rows },
      tables: { Jobs: "A1:C4" },
      names,
    });
    await excel.showTotals("Jobs");
    await pane.solve(excel);
    await expectCells(excel, "F1:F5", ["Next start", "", "", 32, ""]);
    expect((await excel.tables())[0].address).toBe("Plan!A1:G5");
    await expectCells(excel, STATUS, ["Up to date"]);
    await pane.solve(excel, /No start moved/);
  },
);

test("a live formula carries the links, the goal and the kind of time, and is replaced in place", async () => {
  const rows = [
    ["Machine", "Duration", "Window start"],
    ["Oven", 0.05, 0.25],
    ["Saw", 0.1, 0.5],
  ];
  const excel = await pane.openTable(rows, {
    sheets: {
      Links: [
        ["From", "To"],
        ["Oven", "Saw"],
      ],
    },
    formats: { "B2:C3": "hh:mm" },
    tables: { Jobs: "A1:C3" },
  });
  await pane.useAsLinks(excel, "Links!A1");
  await pane.chooseOutput(excel, /Live formula/);
  await pane.solve(excel, /formula in E1 now follows/);
  const call = '=OPTD(Jobs[#All],Links!$A$1:$B$2,"goal=efficient; time=clock")';
  expect((await excel.formulas("Plan!D1:E1"))[0]).toEqual(["", call]);
  await excel.set("Plan!C2", 0.3);
  expect(await excel.text("Plan!E3:H3")).toEqual([["Saw", "12:00", "14:24", "08:24"]]);

  await choose(excel, "Goal", /^Minmax/);
  await expectText(excel, /has other ranges or options/);
  await pane.solve(excel, /formula in E1 now follows/);
  expect(await excel.formulas("Plan!E1")).toEqual([[call.replace("efficient", "minmax")]]);

  // A new column moves our own formula aside.
  await openTab(excel, "Options");
  await press(excel, "Add Fixed start");
  await expectCells(excel, "Plan!D1:F1", ["Fixed start", "", "Machine"]);
});

test("each goal gives its own plan, and the least total is searched for only on Solve", async () => {
  const excel = await pane.openTable(PAPER);
  const total = async () =>
    (await excel.values("M2:M6")).reduce((sum, [one]) => sum + Number(one), 0);
  await pane.solve(excel);
  expect(await total()).toBe(6.5);

  // With HiGHS held back, the search lasts for as long as the test needs.
  const held: unknown[] = [];
  await excel.page.context().route(/highs.*wasm/, (route) => held.push(route));
  await choose(excel, "Goal", /^Least total/);
  await expectText(excel, /Solve searches for one with a smaller total/);
  expect(held).toEqual([]);
  await pane.solve(excel, /Searching for a better plan/);
  await press(excel, "Stop");
  await expectText(excel, /^Wrote the plan/);
  await excel.page.context().unroute(/highs.*wasm/);
  expect(await total()).toBe(6.5);

  await press(excel, "Keep searching");
  await expectText(excel, /\d starts? moved/);
  expect(await total()).toBe(6);
  expect(await excel.pane.getByText(/Solve searches for one/).count()).toBe(0);
  await expectText(excel, /, proven least/);

  // A nanosecond is over before HiGHS first looks at its clock.
  await openTab(excel, "Options");
  await pane.type(excel, "Time limit", "0.000000001");
  await openTab(excel, "Plan");
  await expectText(excel, /Solve searches for one with a smaller total/);
  await pane.solve(excel, /The total is not proven least/);
  await expectText(excel, /^Wrote the plan/);
  expect(await total()).toBe(6.5);

  // Publishing does not take the preview for the plan.
  await openTab(excel, "Options");
  await pane.type(excel, "Time limit", "600");
  await expectText(excel, "The plan in the table is out of date.");
  await openTab(excel, "Share");
  await press(excel, "Publish plan");
  await expectText(excel, "Its goal is Least total.");
  const published = await excel.text((await excel.sheet("Published plan")).used!);
  expect(published.flat().join()).toMatch(/Total 6 .*Goal: total/);
});

test("a plan by hand is judged, and the rest of a shift is planned around now and an actual start", async () => {
  const excel = await pane.openTable(SIMPLE.map((row, at) => [...row, ["Mine", 28, 10, 20][at]]));
  await openTab(excel, "Table");
  await choose(excel, "Column of starts to judge", /^Mine/);
  await expectText(excel, "The verdict is at");
  expect((await excel.spill("F1"))[1]).toEqual(["Oven", 28, 30, "", 2, 0, ""]);

  await openTab(excel, "Options");
  await pane.type(excel, "Now", "soon");
  await expectText(excel, /The option now is/);
  await pane.type(excel, "Now", "25");
  await openTab(excel, "Table");
  await expectText(excel, "Its formula has other ranges or options.");
  await openTab(excel, "Options");
  await press(excel, "Add Actual start");
  await eventually(async () => expect(await excel.selection()).toBe("Plan!E2"));
  await excel.set("E3", 12);
  await pane.solve(excel);
  await expectCells(excel, "F1:F4", ["Start", 30, 12, 25]);
});

test("conflicts are previewed, and mended from either side or all at once", async () => {
  const excel = await pane.openTable([
    ["Name", "Run time (min)", "Not before", "Not after", "Waits for", "Ready by"],
    ["Route 7", 42, "21:25", null, null, null],
    ["Route 12", 35, "22:00", "21:50", null, null],
    ["Train", null, null, null, "Route 7+6 min", "22:05"],
  ]);
  await expectText(excel, /8 min too late/);
  await pane.solve(excel, /Nothing was written: no plan/);
  await press(excel, "Select F4");
  await eventually(async () => expect(await excel.selection()).toBe("Plan!F4"));

  await press(excel, "Or change C2 to 21:17…");
  await expectText(excel, "Not before of Route 7 (C2): 21:25 → 21:17");
  await press(excel, "Apply");
  await expectText(excel, "No plan: 1 conflict.");
  expect(await excel.text("C2")).toEqual([["21:17"]]);

  await excel.set("C2", "=TIME(21,25,0)");
  await press(excel, "Or change C2 to 21:17…");
  await press(excel, "Apply");
  await expectText(excel, "C2: =TIME(21,25,0)");
  await press(excel, "Cancel");

  await press(excel, "Apply all 2 fixes…");
  await press(excel, "Apply");
  await expectText(excel, "Solve writes this plan");
  expect(await excel.formulas("C2")).toEqual([["=TIME(21,25,0)"]]);
  expect([await excel.text("D3"), await excel.text("F4")].flat(2)).toEqual(["22:00", "22:13"]);
});

test("dates are read and written in the 1904 system", async () => {
  // Noon on 19 June 2024.
  const noon = 44_000.5;
  const rows = [
    ["Machine", "Duration (h)", "Window start"],
    ["Oven", 6, noon],
    ["Saw", 6, "2024-06-20 12:00"],
  ];
  const excel = await pane.openTable(rows, { date1904: true, formats: { C2: "yyyy-mm-dd hh:mm" } });
  await pane.solve(excel);
  await expectCells(excel, "D2:D3", [noon, noon + 1]);
  await pane.solve(excel, /No start moved/);
  await pane.chooseOutput(excel, /Live formula/);
  await pane.solve(excel, /four years out/);
});
