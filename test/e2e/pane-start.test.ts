import * as pane from "./pane-support";
import { PAPER, SIMPLE, choose, expectCells, expectText, openTab, press } from "./pane-support";
import stored from "./stored-v1.json";
import { eventually, openExcel, type Options } from "./support";

test("two clicks lead from an empty workbook to the paper's plan, and each example solves", async () => {
  const excel = await openExcel();
  await press(excel, /^Five machines/);
  await pane.solve(excel);
  expect(await excel.values("A1:I6")).toEqual(PAPER);
  expect(await excel.values("J1:M6")).toEqual([
    ["Start", "Finish", "Next start", "Penalty"],
    [1, 3, 7, 0],
    [2, 5, 8, 1],
    [6, 7, 7, 2],
    [4, 8, 8, 3],
    [1.5, 6.5, 7, 1.5],
  ]);
  expect((await excel.tables())[0].address).toBe("Sheet1!A1:M6");

  await press(excel, "Tables");
  await press(excel, /^Night shift/);
  await pane.solve(excel);
  expect((await excel.text("'Night shift'!J2:M2"))[0]).toEqual(["22:50", "03:20", "03:20", "20"]);

  await press(excel, "Tables");
  await press(excel, /^Loading dock/);
  await pane.solve(excel);
  expect((await excel.text("'Loading dock'!H8:K8"))[0]).toEqual(["", "", "06:15", ""]);

  // Each table keeps its own goal and its own values.
  await press(excel, "Tables");
  await press(excel, /^Five machines Sheet1!A1/);
  await expectText(excel, "Minmax");
  await expectText(excel, "The plan in the table is up to date.");
  expect((await excel.names()).filter(({ visible }) => visible)).toEqual([]);
  expect((await excel.activity()).undoCleared).toBe(0);
});

test("an empty table has help and validation, and is planned as it is filled in", async () => {
  const excel = await openExcel({ sheets: { Notes: [["keep me"]] } });
  await press(excel, /^Insert an empty machine table/);
  await expectText(excel, "Fill in the table");
  expect(await excel.value("Notes!A1")).toBe("keep me");
  expect((await excel.values("Machines!A1:I1"))[0]).toEqual(PAPER[0]);
  const validations = JSON.stringify((await excel.sheet("Machines")).validations);
  expect(validations).toContain("NEXT cycle");
  expect(validations).toContain("A duration cannot be negative.");

  await excel.set("A2", [["007", 2, null, null, 5, null, "1-1"]]);
  await pane.solve(excel);
  await expectCells(excel, "A2:M2", ["007", 2, "", "", 5, "", "1-1", "", "", 5, 7, 7, 0]);
});

test("a selection grows to its table, and misread columns are corrected in the sheet", async () => {
  const rows = [
    ["Line 2"],
    [],
    ["Job", "Takes (h)", "Due"],
    ["Oven", 2, 9],
    ["Saw", 1, 4],
    [],
    ["Press", 3, 8],
  ];
  const excel = await openExcel({ sheets: { "Line 2's": rows }, select: "H20" });
  // On a sheet in use, the planner's own table comes before the examples.
  expect(await excel.pane.getByRole("button").first().innerText()).toMatch(/^Use the selection/);
  await press(excel, /^Use the selection/);
  await expectText(excel, /There is no table at .*H20/);

  await excel.select("B4");
  await press(excel, /^Use the selection/);
  await pane.button(excel, "Select A3:C5").waitFor();
  await press(excel, "Include them");
  await pane.button(excel, "Select A3:C7").waitFor();

  await openTab(excel, "Table");
  await choose(excel, /column B/, /^Duration/);
  await expectCells(excel, "A3:C3", ["Job", "Duration (h)", "Due"]);
  await choose(excel, /column A/, /^Machine/);
  await expectCells(excel, "A3:C3", ["Machine", "Duration (h)", "Due"]);
  await pane.solve(excel);
  await expectCells(excel, "D3:D7", ["Start", 7, 3, "", 5]);

  await choose(excel, /column C/, /^Ignored/);
  await expectCells(excel, "C3", ["Not used: Due"]);

  // Columns past a blank one are offered too.
  await excel.set("I3", [
    ["Earliest start", "Latest start"],
    [8, 9],
  ]);
  await openTab(excel, "Plan");
  await expectText(excel, "the columns from I on are not read");
  await press(excel, "Include them");
  await pane.button(excel, "Select A3:J7").waitFor();
  await pane.solve(excel);
  await expectCells(excel, "D4", [8]);
});

test("a links range is chosen, survives reopening and inserted rows, and is dropped", async () => {
  const excel = await pane.openTable(SIMPLE, {
    sheets: {
      Links: [
        ["From", "To", "Lag"],
        ["Oven", "Saw", 4],
      ],
    },
  });
  await openTab(excel, "Table");
  await pane.pick(excel, "Add links", "Use the selection");
  await expectText(excel, /That selection is the table/);
  await pane.useAsLinks(excel, "Links!A2");
  await expectText(excel, "Links (list)");
  await openTab(excel, "Options");
  await pane.type(excel, "Step", "7");
  await expectText(excel, "A formula can take these options");

  await excel.insert("Plan!1:2");
  await excel.insert("Links!A:A", "Right");
  await excel.renameSheet("Links", "Who waits");
  await excel.reopen();
  await pane.solve(excel);
  await expectCells(excel, "Plan!D4:D6", [35, 14, 21]);
  await expectCells(excel, "Plan!F4:F6", ["", "", 41]);

  // The options' cells are what a formula takes.
  await excel.set("Plan!K1", "=OPTD.START(A3:C6,'OptD options'!A2:B10)");
  expect((await excel.spill("Plan!K1")).flat()).toEqual([35, 14, 21]);

  await openTab(excel, "Table");
  await pane.pick(excel, "Change links", "Stop using it");
  await expectText(excel, /out of date/);
  await pane.solve(excel);
  await expectCells(excel, "Plan!F4:F6", ["", "", ""]);
  expect(await excel.value("'Who waits'!B2")).toBe("Oven");

  await press(excel, "Tables");
  await press(excel, /^Forget/);
  await expectText(excel, /will no longer be struck through/);
  await press(excel, "Forget");
  await eventually(async () => expect(await excel.names()).toEqual([]));
  expect(await excel.value("Plan!A4")).toBe("Oven");
});

test("a workbook stored in version 1 opens as it was left", async () => {
  const names = { ...stored.names, OptD_v2_1_table: "=Plan!$A$1" };
  const excel = await openExcel({ ...(stored as Options), names });
  await expectText(excel, "The formula in I1 follows the table.");
  await expectText(excel, "Minmax");
  await pane.chooseOutput(excel, /Values/);
  await expectText(excel, "The plan in the table is up to date.");

  // Its values are known as our own, and its links and its step apply.
  await excel.set("Plan!C2", 41);
  await pane.solve(excel, /1 start moved/);
  await expectCells(excel, "Plan!D2:F4", [42, 44, "", 14, 17, "", 21, 22, 48]);

  // Solve has brought its record up to date, and a newer option finds room in its block.
  await expectCells(excel, "'OptD options'!B11:E11", ["Up to date", "Version 2", "", ""]);
  await openTab(excel, "Options");
  await pane.type(excel, "Repeat every", "500");
  await expectCells(excel, "'OptD options'!A10:B12", [
    "every",
    "500",
    "format",
    "",
    "Values from Solve",
    "Out of date",
  ]);
  await pane.solve(excel, /No start moved/);
  await press(excel, "Tables");
  await expectText(excel, /A later version of OptD/);
});
