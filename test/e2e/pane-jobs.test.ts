import * as pane from "./pane-support";
import { JOBS, choose, expectCells, expectText, openTab, pick, press } from "./pane-support";
import stored from "./stored-v2.json";
import { eventually, openExcel, type Excel, type Options, type Rows } from "./support";

const field = (excel: Excel, label: string) =>
  excel.pane.getByRole("dialog").getByLabel(label, { exact: true }).first();

async function record(excel: Excel): Promise<void> {
  await press(excel, "Record");
  await excel.pane.getByRole("dialog").waitFor({ state: "detached" });
}

async function chooseOperation(excel: Excel, words: string): Promise<void> {
  await field(excel, "Operation").fill(words);
  await excel.pane.getByRole("dialog").getByRole("option", { name: words }).click();
}

async function changes(excel: Excel): Promise<string[]> {
  const items = excel.pane.getByRole("list", { name: "What moved" }).getByRole("listitem");
  return (await items.allInnerTexts()).map((text) => text.replace(/\s+/g, " "));
}

/** A column's values below its header. */
async function column(excel: Excel, header: string, sheet = "Plan"): Promise<unknown[]> {
  const [headers, ...rows] = await excel.values(
    (await excel.sheet(sheet)).used!.replace(/^(.*!)?/, `'${sheet}'!`),
  );
  return rows.map((row) => row[headers.indexOf(header)]);
}

test("a job table is solved, follows a breakdown, and says what moved and who is late", async () => {
  const excel = await pane.openTable(JOBS);
  await pane.solve(excel);
  await expectCells(excel, "G1:J5", [
    ...["Start", "Finish", "Assigned to", "Penalty"],
    ...[2, 5, "Saw", 0, 5, 9, "Mill 1", 0],
    ...[0, 2, "Saw", 0, 2, 7, "Mill 2", 0],
  ]);
  await expectCells(excel, "'OptD options'!B2", ["total"]);

  await pick(excel, "Report", /^A machine is down/);
  await choose(excel, "Machine", /^Mill 1/);
  await field(excel, "From").fill("5");
  await field(excel, "To").fill("8");
  await field(excel, "Reason").fill("=belt");
  await pane.expectAccessible(excel, "breakdown");
  await record(excel);
  await expectCells(excel, "Downtime!A2:D2", ["Mill 1", 5, 8, "=belt"]);
  await expectCells(excel, "'OptD options'!B11", ["Out of date"]);
  await pane.solve(excel, /1 start moved. 1 order became late./);
  expect(await changes(excel)).toEqual(["A now 2 late", "A Mill 5 → 8"]);

  // The sheet's own mark follows the new range.
  await expectCells(excel, "'OptD options'!B11", ["Up to date"]);
  await excel.set("Downtime!C2", 6);
  await expectCells(excel, "'OptD options'!B11", ["Out of date"]);
  await pane.solve(excel, /1 order came back on time./);

  await pick(excel, "Report", /^A machine is down/);
  await choose(excel, "Machine", /^The whole plant/);
  await field(excel, "From").fill("30");
  await field(excel, "To").fill("40");
  await record(excel);
  await expectCells(excel, "Downtime!A3:D3", ["", 30, 40, ""]);
});

test("a table with due dates and no start is asked when the plan starts", async () => {
  const excel = await pane.openTable([
    ["Order", "Step", "Runs on", "Duration", "Due"],
    ["A", 10, "Saw", "2 h", "2026-03-04 07:00"],
    ["A", 20, "Mill", "3 h"],
  ]);
  await press(excel, "Jobs");
  await press(excel, "Plan from now…");
  await field(excel, "Now").fill("2026-03-04T06:00");
  await record(excel);
  await pane.solve(excel);
  expect(await excel.text("F2:F3")).toEqual([["2026-03-04 06:00"], ["2026-03-04 08:00"]]);
  expect(await pane.button(excel, "Plan from now…").count()).toBe(0);
});

test("a start and a finish are recorded in their row, wherever that has gone", async () => {
  const excel = await pane.openTable(JOBS);
  await pane.solve(excel);
  await pick(excel, "Report", /^Plan from now/);
  await field(excel, "Now").fill("3");
  await record(excel);
  await press(excel, "Record 3 Actual starts…");
  await expectText(excel, /B Cut:\s+started 0, finished 2/);
  await press(excel, "Cancel");

  await pick(excel, "Report", /^Work has finished/);
  await chooseOperation(excel, "b cut");
  await field(excel, "Finished").fill("4");
  await pane.expectAccessible(excel, "finished");
  await excel.coauthor.sort("A2:J5", 0, true);
  await record(excel);
  expect(await column(excel, "Actual start")).toEqual([0, "", "", ""]);
  expect(await column(excel, "Actual finish")).toEqual([4, "", "", ""]);
  await expectCells(excel, "'OptD options'!B4", ["4"]);

  await pick(excel, "Report", /^Work has started/);
  // By keyboard: the operation, its first resource, the time, and Enter to record.
  const { keyboard } = excel.page;
  await field(excel, "Operation").focus();
  await keyboard.type("b mill");
  await excel.pane.getByRole("option", { name: "B Mill" }).waitFor();
  for (const key of [
    "Enter",
    "Tab",
    "Tab",
    "Enter",
    "Home",
    "Enter",
    "Tab",
    "Control+a",
    "4",
    "Enter",
  ])
    await keyboard.press(key);
  await excel.pane.getByRole("dialog").waitFor({ state: "detached" });
  expect(await column(excel, "Fixed on")).toEqual(["", "Mill 1", "", ""]);
  await pane.solve(excel);
  expect(await column(excel, "Start")).toEqual([0, 4, 4, 9]);
  expect(await column(excel, "Assigned to")).toEqual(["Saw", "Mill 1", "Saw", "Mill 1"]);

  // A row that has gone cannot be recorded.
  await pick(excel, "Report", /^Work has started/);
  await chooseOperation(excel, "a mill");
  await excel.coauthor.remove("5:5");
  await eventually(async () => expect(await field(excel, "Operation").inputValue()).toBe("a mill"));
  expect(await pane.button(excel, "Record").getAttribute("aria-disabled")).toBe("true");
});

test("a doubtful table is asked about once, and the answer is kept", async () => {
  const rows = [
    ["Task", "Duration", "Predecessors"],
    ["Dig", 2],
    ["Pour", 3, "Dig"],
  ];
  const excel = await pane.openTable(rows, { sheets: { Second: rows } });
  await press(excel, "Jobs");
  await pane.solve(excel);
  await expectCells(excel, "Plan!D2:D3", [0, 2]);

  await press(excel, "Tables");
  await excel.select("Second!A1");
  await press(excel, /^Use the selection/);
  await press(excel, "Machines");
  await pane.idle(excel);
  await excel.reopen();
  await expectText(excel, "Worst penalty");
  expect(await excel.pane.getByText("Are these rows jobs or machines?").count()).toBe(0);
  expect((await excel.values("'OptD options'!A1:B30")).filter(([name]) => name === "kind")).toEqual(
    [
      ["kind", "jobs"],
      ["kind", "machines"],
    ],
  );
});

test("an export's columns are mapped without touching its headers, in the formula too", async () => {
  const headers = ["Order", "Step", "Operation", "ZZ;1", "T=net", "Due"];
  const excel = await pane.openTable([headers, ...JOBS.slice(1)]);
  await choose(excel, "The column of durations", /^T=net/);
  await openTab(excel, "Table");
  await choose(excel, /column D/, /^Runs on/);
  await pane.chooseOutput(excel, /Live formula/);
  await pane.solve(excel, /formula in H1 now follows/);
  await expectCells(excel, "A1:F1", headers);
  await expectCells(excel, "H1:L3", [
    ...["Operation", "Order", "Runs on", "Start", "Finish"],
    ...["Cut", "A", "Saw", 2, 5, "Mill", "A", "Mill 1", 5, 9],
  ]);
});

test("ranges are found or inserted, with help, and go into the formula", async () => {
  const sheets = {
    Resources: [
      ["Resource", "Count"],
      ["Saw", 2],
    ],
  };
  const excel = await pane.openTable(JOBS, { sheets });
  await expectText(excel, "This plan does not use the workbook’s Resources.");
  await press(excel, "Use it");
  await pane.idle(excel);
  await openTab(excel, "Table");
  await pick(excel, "Add downtime", "Insert an empty one");
  await pane.button(excel, "Change downtime").waitFor();
  await pane.expectAccessible(excel, "ranges");
  expect(JSON.stringify((await excel.sheet("Downtime")).validations)).toContain("whole plant");
  await excel.set("Downtime!A2", [["Saw", 0, 1]]);

  await pane.chooseOutput(excel, /Live formula/);
  await pane.solve(excel, /formula in H1 now follows/);
  expect(await excel.formulas("Plan!H1")).toEqual([
    ['=OPTD.SCHEDULE($A$1:$F$5,Resources!$A$1:$B$2,Downtime[#All],"goal=total; time=number")'],
  ]);
  await expectCells(excel, "Plan!K2:K5", [1, 4, 1, 3]);

  await excel.deleteSheet("Resources");
  await pane.solve(excel, /Nothing was written: the resources range has been deleted/);
});

test("orders and routings are written out as a table that takes values", async () => {
  const orders = [
    ["Order", "Product", "Quantity", "Due"],
    ["A", "Pin", 2, 20],
    ["B", "Pin", 1, 5],
  ];
  const Routings = [
    ["Product", "Step", "Operation", "Runs on", "Time per piece"],
    ["Pin", 10, "Cut", "Saw", 2],
    ["Pin", 20, "Turn", "Lathe", 3],
  ];
  const excel = await pane.openTable(orders, { sheets: { Routings } });
  await press(excel, "Use it");
  await pane.idle(excel);
  await pane.solve(excel, /formula in F1 now follows/);
  await expectCells(excel, "Plan!I2:I5", [2, 6, 0, 2]);
  await openTab(excel, "Table");
  await press(excel, "Write the expanded table");
  await excel.pane.getByRole("heading", { name: "Plan steps" }).waitFor();
  await pane.solve(excel);
  expect(await column(excel, "Start", "Plan steps")).toEqual([2, 6, 0, 2]);
});

test("a conflict on a machine is mended by the fix that it offers", async () => {
  const excel = await pane.openTable([
    ["Order", "Operation", "Runs on", "Duration", "Finish by"],
    ["A", "Cut", "Saw", 3, 4],
    ["B", "Cut", "Saw", 2, 4],
  ]);
  await pane.solve(excel, /Nothing was written: no plan meets every limit/);
  await press(excel, /^Change E\d to 5/);
  await press(excel, "Apply");
  await pane.solve(excel);
  expect(Math.max(...((await column(excel, "Finish")) as number[]))).toBe(5);
});

test("an empty job table is planned as it is filled in", async () => {
  const excel = await openExcel();
  await press(excel, /^Insert an empty job table/);
  await expectText(excel, "Give each operation a row");
  expect(JSON.stringify((await excel.sheet()).validations)).toContain("Mill 1 or Mill 2");
  await excel.set("A2", [
    ["007", 10, "Cut", "Saw", 2, null, null, null],
    ["008", 10, "Cut", "Saw", 3, null, null, 3],
  ]);
  await pane.solve(excel);
  await expectCells(excel, "I1:I3", ["Start", 3, 0]);
});

test.each([
  ["Job shop", "Shifts"],
  ["Bakery night", "Changeovers"],
])("the example %s is inserted with its ranges, and solved", async (title, range) => {
  const excel = await openExcel({ paneWidth: 320 });
  await press(excel, new RegExp(`^${title}`));
  await openTab(excel, "Options");
  await pane.type(excel, "Effort", "0.1");
  await pane.idle(excel);
  await openTab(excel, "Plan");
  expect(await excel.sheetNames()).toContain(range);
  await pane.solve(excel);
  await pane.expectAccessible(excel, title);
  const starts = await column(excel, "Start", "Sheet1");
  expect(starts.filter((start) => typeof start !== "number")).toEqual([]);
  await excel.reopen();
  await expectText(excel, "The plan in the table is up to date.");
});

/** Twenty orders pass fifteen machines, each in an order of its own: too many to prove. */
function largeShop(): Rows {
  let seed = 7;
  const random = () => (seed = (seed * 16_807) % 2_147_483_647);
  const rows = Array.from({ length: 20 }, (_, order) =>
    Array.from({ length: 15 }, (_, machine) => [random(), machine])
      .sort(([a], [b]) => a - b)
      .map(([, machine], step) => [
        `J${order}`,
        step + 1,
        "Work",
        `M${machine}`,
        1 + (random() % 99),
      ]),
  );
  return [JOBS[0].slice(0, 5), ...rows.flat()];
}

test("a search that finds no plan says so, and does not call the table impossible", async () => {
  // Just above the least length that can be proven.
  const excel = await pane.openTable(
    largeShop().map((row, at) => [...row, at ? 1325 : "Finish by"]),
  );
  await expectText(excel, "A first, quick look found none.");
  await openTab(excel, "Options");
  await pane.type(excel, "Effort", "0.001");
  await pane.solve(excel, /Nothing was written: no plan has been found yet/);
  await expectText(excel, "Nor is it proven that none exists.");
  await eventually(async () => expect(await pane.button(excel, "Keep searching").count()).toBe(1));
  expect(await excel.value("G1")).toBe("");
});

test("a search follows edits, keeps its plan when stopped, and goes on from it", async () => {
  const excel = await pane.openTable(largeShop());
  const length = async () => Math.max(...((await column(excel, "Finish")) as number[]));
  await expectText(excel, "This is a first plan.");
  await openTab(excel, "Options");
  await pane.type(excel, "Effort", "1000");
  await pane.idle(excel);
  await pane.solve(excel, /This is the best plan so far/);

  // The pane still reads and writes, and the search starts again from the new cells.
  await press(excel, "Add Fixed start");
  await pane.button(excel, "Go to Fixed start").waitFor();
  await excel.set("A302", [["Rush", 1, "Work", "M0", 5, 500]]);
  await pane.button(excel, "Select A1:F302").waitFor();
  await press(excel, "Stop");
  await expectText(excel, /^Wrote the plan for 301 rows/);
  await expectCells(excel, "F302:G302", [500, 500]);

  const first = await length();
  await press(excel, "Keep searching");
  await press(excel, "Stop");
  await expectText(excel, /moved/);
  expect(await length()).toBeLessThanOrEqual(first);

  // The written plan is the one that is shown, even where the sheet's own mark is not calculated.
  await excel.setUp({ calculation: "Manual" });
  await excel.reopen();
  await expectText(excel, "The plan in the table is up to date.");
  await excel.set("E2", 150);
  await expectText(excel, "The plan in the table is out of date.");
});

test("a workbook stored in version 2 opens as it was left", async () => {
  const excel = await openExcel(stored as Options);
  await expectText(excel, "The plan in the table is up to date.");
  await excel.set("Downtime!C2", 9);
  await pane.solve(excel, /1 start moved/);
  await expectCells(excel, "Plan!G3", [9]);

  await excel.set("'OptD options'!C12", "Version 3");
  await pane.solve(excel, /A later version of OptD wrote/);
});

test("a row for each machine is warned of, and one click makes the rows a choice", async () => {
  const excel = await pane.openTable([
    ["Order", "Step", "Runs on", "Duration", "Due"],
    ["A", 10, "Mill 1", 9, 5],
    ["A", 10, "Mill 2", 4, 5],
    ["A", 20, "Paint", 1, 5],
  ]);
  await press(excel, "Jobs");
  await press(excel, "Run one of them");
  await pane.button(excel, "Run one of them").waitFor({ state: "detached" });
  await pane.solve(excel);
  await expectCells(excel, "F1:I4", [
    ...["Start", "Finish", "Assigned to", "Penalty"],
    ...[0, 4, "Mill 2", 0, "", "", "", "", 4, 5, "Paint", 0],
  ]);
});
