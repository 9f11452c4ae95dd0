import * as pane from "./pane-support";
import { SIMPLE, expectCells, expectText, openTab, press, useAsLinks } from "./pane-support";
import { eventually, openExample, openExcel, type Excel } from "./support";
import { optionsOf } from "./views-support";

const STATUS = "'OptD options'!B11";

function expectFormula(excel: Excel, cell: string, text: string): Promise<void> {
  return eventually(async () => expect((await excel.formulas(cell))[0][0]).toContain(text));
}

test("a live formula keeps up with the columns and the links that the pane adds", async () => {
  const list = [["From", "To"], ["Oven", "Saw"], [], ["Saw", "Press"]];
  const excel = await pane.openTable(SIMPLE, { sheets: { "Jo's (links)": list } });
  await pane.chooseOutput(excel, /Live formula/);
  await pane.solve(excel, /formula in E1 now follows/);
  await openTab(excel, "Precedence");
  await press(excel, "Itself");
  await expectFormula(excel, "F1", "=OPTD($A$1:$D$4,");
  await expectCells(excel, "I1:I4", ["Next start", 32, "", ""]);

  // The formula is not the chosen output now, and the pane still says when it is behind.
  await pane.chooseOutput(excel, /Values/);
  await useAsLinks(excel, "'Jo''s (links)'!A1");
  await openTab(excel, "Plan");
  await expectText(excel, "The links range ends at a blank row");
  await press(excel, "Include them");
  await expectText(excel, "The formula in F1 has other ranges or options.");
  await press(excel, "Update it");
  await expectCells(excel, "Plan!I2:I4", [32, 21, 32]);

  await openTab(excel, "Precedence");
  await optionsOf(excel, "Rows and what they wait for").nth(1).click();
  await press(excel, "All");
  await pane.type(excel, "Lag after Oven", "5");
  await expectFormula(excel, "Plan!F1", "'Jo''s (links)'!$A$1:$C$5,");
  await expectCells(excel, "Plan!I2:I4", [32, 37, 32]);

  await pane.chooseOutput(excel, /Live formula/);
  await expectText(excel, "The formula in F1 follows the table.");
  await excel.set("Plan!J5", "in the way");
  await excel.set("Plan!A5", [["Mill", 1, 5]]);
  await press(excel, "Update it");
  await expectText(excel, "The formula in F1 needs the cells below and beside it cleared.");
  expect(await excel.value("Plan!J5")).toBe("in the way");
});

test("values are marked as stale when a column, a header or the links range changes", async () => {
  const rows = SIMPLE.map((row, at) => [...row, ["Kettle is on", 25, 25, 25][at]]);
  const links = [
    ["From", "To"],
    ["Oven", "Saw"],
  ];
  const excel = await pane.openTable(rows, { sheets: { Links: links } });
  const expectStaleAfter = async (change: () => Promise<unknown>): Promise<void> => {
    await pane.solve(excel);
    await expectCells(excel, STATUS, ["Up to date"]);
    await change();
    await expectCells(excel, STATUS, ["Out of date"]);
    await expectText(excel, "The plan in the table is out of date.");
  };
  await openTab(excel, "Precedence");
  await expectStaleAfter(() => press(excel, "Itself"));
  // Both headers have twelve characters.
  await expectStaleAfter(() => excel.set("D1", "Latest start"));
  await expectStaleAfter(() => useAsLinks(excel, "Links!A1"));
  await expectStaleAfter(() => excel.set("Links!C1", [["Lag"], [4]]));
  await expectStaleAfter(() => pane.pick(excel, "Change links", "Stop using it"));
});

test("room made for links that lie beside the table does not misplace an edit of it", async () => {
  const rows = [
    ["Machine", "Duration", "Waits for", null, "From", "To"],
    ["Oven", 2, null, null, "Press", "Oven"],
    ["Press", 3],
    ["Saw", 1, "Saw", null, "Checked by Jo"],
    ["Mill", 1, "Mill"],
  ];
  const excel = await pane.openTable(rows);
  await useAsLinks(excel, "E1");
  await openTab(excel, "Precedence");
  await press(excel, "Every row");
  await excel.pane.getByRole("menuitem", { name: "Waits for the same as" }).click();
  await press(excel, "Copy");
  await expectCells(excel, "A4:C6", ["", "", "", "Saw", 1, "Press", "Mill", 1, "Press"]);
  await expectCells(excel, "E3:F5", ["Press", "Press", "", "", "Checked by Jo", ""]);
});

test("Solve keeps the selection, fits the columns, and works round a totals row", async () => {
  const rows = [
    ["Machine", "Duration (h)", "Window start", "Start"],
    ["Spiral mixer number one", 1, "2026-03-04 06:00:30"],
    ["Oven", 2, "2026-03-04 07:00"],
  ];
  const excel = await pane.openTable(rows, { tables: { Jobs: "A1:D3" }, select: "B3" });
  const widthOf = (cell: string): Promise<number> => excel.read(cell, "format.columnWidth");
  await excel.showTotals("Jobs");
  await excel.run(async (context) => {
    context.workbook.worksheets.getItem("Plan").getRange("G1").format.columnWidth = 300;
  });
  await pane.solve(excel);
  expect(await excel.selection()).toBe("Plan!B3");
  expect(await excel.text("D2:E2")).toEqual([["2026-03-04 06:00:30", "2026-03-04 07:00:30"]]);
  // Nineteen characters take 104 points in Calibri 11.
  for (const cell of ["D1", "E1"]) expect(await widthOf(cell)).toBeGreaterThan(104);
  expect(await widthOf("G1")).toBe(300);
  await press(excel, "Go there");
  await eventually(async () => expect(await excel.selection()).toBe("Plan!D1:G1"));

  await pane.chooseOutput(excel, /Live formula/);
  await pane.solve(excel, /formula in I1 now follows/);
  // The stand-in cannot calculate this reference, so the same cells are passed by address.
  const options = "goal=efficient; time=date";
  await expectFormula(excel, "I1", `=OPTD(Jobs[[#Headers],[#Data]],"${options}")`);
  const { values } = await excel.call("OPTD", { ref: "A1:G3" }, options);
  expect(values.map((row) => row.slice(1))).toEqual(await excel.values("D1:G3"));
  expect(await widthOf("I1")).toBeGreaterThan(125);
  expect(await excel.selection()).toBe("Plan!D1:G1");

  await expectCells(excel, STATUS, ["Up to date"]);
  await excel.insert("4:4");
  await expectCells(excel, STATUS, ["Out of date"]);
});

test("Use the clock plans from the present time, in the pane and in its formula", async () => {
  const excel = await openExcel();
  await press(excel, /^Night shift/);
  await openTab(excel, "Options");
  await excel.pane.evaluate(() => {
    const present = [2026, 2, 4, 22, 5, 40];
    window.Date = new Proxy(Date, {
      construct: (Real, given) => Reflect.construct(Real, given.length > 0 ? given : present),
    });
  });
  await press(excel, "Use the clock");
  await expectCells(excel, "'OptD options'!B4", ["22:05"]);
  await pane.solve(excel);
  expect(await excel.text("J3")).toEqual([["22:05"]]);
  await pane.chooseOutput(excel, /Live formula/);
  await pane.solve(excel, /formula in O1 now follows/);
  expect(await excel.text("P1:S7")).toEqual(await excel.text("J1:M7"));
});

test("on the page of npm start, the pane shows the plan of the formula below the table", async () => {
  const excel = await openExample();
  await expectText(excel, "Worst penalty");
  await pane.solve(excel);
  expect(await excel.values("J1:M6")).toEqual(await excel.values("B8:E13"));
  expect(await pane.button(excel, "Include them").count()).toBe(0);
});
