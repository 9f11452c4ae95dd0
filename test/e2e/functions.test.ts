import { schedule } from "../../src";
import { loadGrid, ordersGrid, scheduleGrid } from "../../src/report/grids";
import { DOCK, NIGHT_SHIFT, PAPER, PLAN, WITH_BLANK } from "../functions/tables";
import { eventually, openExcel, type Excel, type Rows } from "./support";

/** Each van needs one of three machines held back: a covering that HiGHS cannot prove for minutes. */
function hardTable(): Rows {
  let seed = 1;
  const pick = () => 1 + ((seed = (seed * 48_271) % 2_147_483_647) % 200);
  const machines = Array.from({ length: 200 }, (_, at) => [`M${at + 1}`, 1, 0, 1, null, null]);
  const vans = Array.from({ length: 900 }, (_, at) => {
    const feeders = new Set([pick(), pick(), pick()]);
    return [`Van ${at + 1}`, null, null, null, [...feeders].map((id) => `M${id}`).join("; "), 2];
  });
  const header = [
    "Machine",
    "Duration",
    "Window start",
    "Window end",
    "Waits for",
    "Next earliest",
  ];
  return [header, ...machines, ...vans];
}

const flat = async (excel: Excel, cell: string) => (await excel.spill(cell)).flat();
const reads = async (excel: Excel) =>
  (await excel.activity()).log.filter(({ calls }) => calls.includes("Range.values")).length;

test("the paper's example spills, and is solved again after an edit typed in the grid", async () => {
  const excel = await openExcel({
    sheets: { Paper: PAPER.cells },
    formulas: { A8: "=OPTD(A1:I6)" },
    showGrid: true,
  });
  expect(await excel.spill("A8")).toEqual(PLAN);

  await excel.page.locator("#grid").click({ position: { x: 300, y: 600 } });
  await excel.select("H5");
  await excel.page.keyboard.type("9");
  await excel.page.keyboard.press("Enter");
  await eventually(async () => expect((await excel.spill("A8"))[4]).toEqual(["M4", 5, 9, 9, 4]));
});

describe("in today's Excel", () => {
  let excel: Excel;
  const besideTitle = [[], [null, "Week 3"], ...PAPER.cells.map((row) => [null, ...row])];

  beforeAll(async () => {
    excel = await openExcel({
      sheets: {
        Paper: PAPER.cells,
        "Bob's line": besideTitle,
        Listed: PAPER.cells,
        Night: NIGHT_SHIFT.cells,
        Dock: DOCK.cells,
        Links: DOCK.links!,
        Blank: WITH_BLANK,
      },
      tables: { Machines: "Listed!A1:I6" },
    });
  });

  test("every function answers", async () => {
    const lastRows = {
      "OPTD.PLAN(A1:I6)": PLAN[5],
      'OPTD.START(A1:I6,,"step=1")': [1],
      'OPTD.NEXT(A1:I6,"M2")': [8],
      "OPTD.PENALTY(A1:I6,A5)": [3],
      "OPTD.WORST(A1:I6)": [3],
      "OPTD.GIVEN(A1:I6,{7;8;7;8;7})": PLAN[5],
      "OPTD.CHECK(A1:I6)": ["Note", "", expect.stringContaining("cycle time is 5"), ""],
      "OPTD.EXPLAIN(A1:I6)": ["M5", 1.5, 1.5, 1.5, 0, 3, "", expect.stringContaining("Starts 1.5")],
      "OPTD.SCORE(A1:I6,{1;1;6;2;3})": ["M5", 3, 8, 8, 3, 1.5, ""],
      "OPTD.CYCLES(A1:I6,3)": ["M5", 1.5, 7, 12],
      "OPTD.PERIOD(A1:I6)": [5],
      'OPTD.SWEEP(A1:I6,"M4","Next earliest",6,9)': [9, 4, "M4"],
      "OPTD.WORKINGS(A1:I6)": ["φ(x̂)", "", "", "", "", 3],
    };
    const cells = Object.keys(lastRows).map((_, at) => `Paper!K${1 + at * 10}`);
    await Promise.all(Object.keys(lastRows).map((call, at) => excel.set(cells[at], `=${call}`)));
    const spills = await Promise.all(cells.map((cell) => excel.spill(cell)));
    expect(spills.map((rows) => rows.at(-1))).toEqual(Object.values(lastRows));
  });

  test("blanks arrive as null, and need no read", async () => {
    await excel.resetActivity();
    await excel.set("Blank!F1", "=OPTD.START(A1:D3)");
    expect(await flat(excel, "Blank!F1")).toEqual([5, 0]);
    expect(await reads(excel)).toBe(0);
  });

  test("an error cell and a conflict are named by their addresses on the sheet", async () => {
    const at = (cell: string) => `'Bob''s line'!${cell}`;
    await excel.set(at("C5"), "=1/0");
    await excel.set(at("L1"), "=OPTD(B3:J8)");
    await excel.set(at("L10"), "=OPTD.CHECK(B3:J8)");
    expect(await excel.value(at("L1"))).toBe("#VALUE!");
    expect(await excel.errorMessage(at("L1"))).toMatch(/^C5\b.*#DIV\/0!.*OPTD\.CHECK/);
    expect((await excel.spill(at("L10")))[2].slice(0, 2)).toEqual(["Error", "C5"]);

    await excel.set(at("C5"), [[3, 8]]);
    expect(await excel.value(at("L1"))).toBe("#N/A");
    expect(await excel.errorMessage(at("L1"))).toMatch(/^No plan exists.*\bD5\b.*OPTD\.CHECK/);
  });

  test("an Excel table works with [#All], and without it the error says so", async () => {
    await excel.set("Listed!K1", "=OPTD(Machines[#All])");
    await excel.set("Listed!Q1", "=OPTD(A2:I6)");
    expect(await excel.spill("Listed!K1")).toEqual(PLAN);
    expect(await excel.errorMessage("Listed!Q1")).toContain("[#All]");
  });

  test("clock times show as times, across midnight and with links on another sheet", async () => {
    await excel.set("Night!K1", "=OPTD(A1:I7)");
    await excel.set("Night!Q1", '=OPTD.START(A1:I7,"Furnace 1","format=plain")');
    await excel.set("Dock!K1", '=OPTD.NEXT(A1:G9,"East van","efficient",Links!A1:F4)');
    expect(await excel.text("Night!K2:M2")).toEqual([["Furnace 1", "22:50", "03:20"]]);
    expect(await excel.value("Night!Q1")).toBeCloseTo((22 * 60 + 50) / 1440, 12);
    expect(await excel.formats("Night!Q1")).toEqual([["General"]]);
    expect(await excel.text("Dock!K1")).toEqual([["07:00"]]);
  });

  test("names that look like formulas, numbers or dates stay text", async () => {
    const names = ["=A1", "007", "1-3", "TRUE"];
    await excel.set("Blank!A10", [
      ["Machine", "Duration"],
      ...names.map((name) => [`'${name}`, 1]),
    ]);
    await excel.set("Blank!D10", "=OPTD(A10:B14)");
    expect((await excel.values("Blank!D11:D14")).flat()).toEqual(names);
  });
});

describe("in an older Excel that hands blanks over as 0", () => {
  let excel: Excel;

  beforeAll(async () => {
    excel = await openExcel({
      sheets: { Line: WITH_BLANK, Night: NIGHT_SHIFT.cells },
      formulas: { F1: "=OPTD.START(A1:D3)", H1: "=OPTD.WORST(A1:D3)", J1: "=OPTD.CHECK(A1:D3)" },
      blanks: "zero",
      apiLevel: "1.12",
      runtimeLevel: "1.3",
    });
  });

  test("a blank is no limit and a typed 0 is a limit, at one read for three formulas", async () => {
    expect(await flat(excel, "F1")).toEqual([5, 0]);
    await excel.resetActivity();
    await excel.set("C2", 0);
    expect(await flat(excel, "F1")).toEqual([0, 0]);
    expect(await reads(excel)).toBe(1);
    await excel.set("C2", null);
    expect(await flat(excel, "F1")).toEqual([5, 0]);
  });

  test("clock times are bare serials", async () => {
    const { values, formats } = await excel.call("OPTD.START", { ref: "Night!A1:I7" }, "Furnace 1");
    expect([values, formats]).toEqual([[[expect.closeTo((22 * 60 + 50) / 1440, 12)]], undefined]);
  });

  test("a read that fails gives an error that suggests -", async () => {
    await excel.fail({ call: "Range.values", times: 99 });
    await excel.recalculate();
    expect(await excel.value("F1")).toBe("#VALUE!");
    expect(await excel.errorMessage("F1")).toMatch(/A1:D3.*type - for no limit/);
    expect(await excel.value("J2")).toBe("Error");
    await excel.stopFailing();
  });

  test("a read waits while a cell is being edited, but not for ever", async () => {
    const startOfOven = () => excel.call("OPTD.START", { ref: "A1:D3" }, "Oven");
    await excel.editCell(true);
    expect(await startOfOven()).toMatchObject({
      error: "#VALUE!",
      message: expect.stringContaining("type - for no limit"),
    });
    const waiting = startOfOven();
    await excel.page.waitForTimeout(300);
    await excel.editCell(false);
    expect((await waiting).values).toEqual([[5]]);
  });
});

test("an Excel that gives no addresses keeps its zeros, and OPTD.CHECK says so", async () => {
  const excel = await openExcel({
    sheets: { Line: WITH_BLANK },
    formulas: { F1: "=OPTD.START(A1:D3)", H1: "=OPTD.CHECK(A1:D3)", F9: "=OPTD(A2:D3)" },
    blanks: "zero",
    apiLevel: "1.10",
    runtimeLevel: "1.1",
  });
  expect(await flat(excel, "F1")).toEqual([0, 0]);
  expect(await flat(excel, "H1")).toContainEqual(
    expect.stringContaining("Every 0 was read as zero"),
  );
  expect(await excel.value("F9")).toBe("#VALUE!");
});

describe("goal total", () => {
  const TOTAL = '=OPTD.START(A1:I6,,"total")';

  test("fetches HiGHS only when asked, from the add-in's own site, into a worker", async () => {
    const excel = await openExcel({ sheets: { Paper: PAPER.cells } });
    const fetched: string[] = [];
    excel.page.context().on("request", (request) => fetched.push(request.url()));
    await excel.set("K1", '=OPTD.START(A1:I6,,"efficient")');
    expect(await flat(excel, "K1")).toEqual([1, 1, 6, 4, 1.5]);
    expect(fetched.filter((url) => url.includes("highs"))).toEqual([]);

    await excel.set("K1", TOTAL);
    expect(await flat(excel, "K1")).toEqual([1, 1, 6, 2, 3]);
    const wasm = fetched.filter((url) => url.endsWith(".wasm"));
    expect(wasm.map((url) => new URL(url).origin)).toEqual([new URL(excel.pane.url()).origin]);
    const byPage = await excel.pane.evaluate(() => JSON.stringify(performance.getEntries()));
    expect(byPage).not.toContain("highs");
  });

  test("is solved on the main thread where a worker cannot load", async () => {
    const excel = await openExcel({ sheets: { Paper: PAPER.cells } });
    await excel.page.context().route(/\/chunks\/(highs-)?worker\./, (route) => route.abort());
    await excel.set("K1", TOTAL);
    expect(await flat(excel, "K1")).toEqual([1, 1, 6, 2, 3]);
    const byPage = await excel.pane.evaluate(() => JSON.stringify(performance.getEntries()));
    expect(byPage).toContain(".wasm");
  });

  test("is cancelled by an edit, and is #N/A when it is not proven in time", async () => {
    const table = hardTable();
    const excel = await openExcel({ sheets: { Hard: table } });
    const searching = excel.page
      .context()
      .waitForEvent("response", (got) => got.url().endsWith(".wasm"));
    await excel.set("H1", [["goal=total; timeLimit=3600", `=OPTD.WORST(A1:F${table.length},H1)`]]);
    await searching;
    const small = await excel.call("OPTD.WORST", PAPER.cells);
    expect([small.values, await excel.peek("I1")]).toEqual([[[3]], [["#BUSY!"]]]);

    await excel.set("H1", "goal=total; timeLimit=1");
    expect(await excel.value("I1")).toBe("#N/A");
    expect(await excel.errorMessage("I1")).toContain("timeLimit");
    expect((await excel.activity()).cancellations).toBe(1);

    await excel.set("H1", "efficient");
    expect(await excel.value("I1")).toBe(1);
  });
});

test("OPTD.SCHEDULE searches in a worker, takes its ranges in any order, and spills the library's plan", async () => {
  const jobs: Rows = [["Order", "Runs on", "Duration (h)", "Earliest start"]];
  for (let at = 0; at < 36; at++) {
    const order = Math.floor(at / 6);
    jobs.push([
      `WO-${order + 1}`,
      `M${(at * (order % 2 ? 5 : 1) + order) % 6}`,
      1 + ((at * 7) % 5),
      "2026-03-02 06:00",
    ]);
  }
  const shifts = [
    ["Days", "From", "To"],
    ["Mon-Fri", "06:00", "22:00"],
  ];
  const resources = [
    ["Resource", "Count"],
    ["M0", 2],
  ];
  const ranges = 'Jobs!A1:D37,Hours!A1:C2,"effort=0.05",Crews!A1:B2';
  const excel = await openExcel({
    sheets: { Plan: [], Jobs: jobs, Hours: shifts, Crews: resources },
    formulas: {
      A1: `=OPTD.SCHEDULE(${ranges})`,
      I1: `=OPTD.ORDERS(${ranges})`,
      O1: `=OPTD.LOAD(${ranges})`,
    },
  });
  const result = await schedule(jobs, { shifts, resources, effort: 0.05 });
  expect(result.operations).toHaveLength(36);
  const near = (grid) =>
    grid.map((row) =>
      row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 8) : cell)),
    );
  expect(await excel.spill("A1")).toEqual(near(scheduleGrid(result)));
  expect(await excel.spill("I1")).toEqual(near(ordersGrid(result)));
  expect(await excel.spill("O1")).toEqual(near(loadGrid(result)));
  expect(excel.page.workers().length).toBeGreaterThan(0);
});
