import fc from "fast-check";
import * as OPTD from "../../src/apps/functions/functions";
import * as highs from "../../src/hosts/worker/highs";
import { loadHighs } from "../../src/hosts/threads/load-highs";
import * as pipeline from "../../src/pipeline/outcome";
import { TaskQueue } from "../../src/hosts/worker/queue";
import { column, from, FunctionError, installRuntime, installWorkbook } from "./runtime";
import { withCell, type Cells } from "./runtime";
import { DOCK, NIGHT_SHIFT, PAPER, PLAN } from "./tables";

// With no worker to be had, every job runs here. The browser tests use a real one.
jest.mock("../../src/hosts/worker/spawn", () => ({ spawn: jest.fn() }));
jest.mock("../../src/hosts/worker/highs", () => spiedOn("../../src/hosts/worker/highs"));
jest.mock("../../src/hosts/threads/load-highs", () =>
  spiedOn("../../src/hosts/threads/load-highs"),
);
jest.mock("../../src/pipeline/outcome", () => spiedOn("../../src/pipeline/outcome"));

function spiedOn(path: string) {
  const exported = Object.entries<any>(jest.requireActual(path));
  return Object.fromEntries(exported.map(([name, body]) => [name, jest.fn(body)]));
}

const queued = jest.spyOn(TaskQueue.prototype, "run");
const paper: Cells = PAPER.cells;
const NONE = undefined;
const asColumn = (...values: unknown[]) => values.map((value) => [value]);
const failure = (call: Promise<unknown>): Promise<any> =>
  call.then(
    () => ({}),
    (error) => error,
  );

beforeEach(() => {
  jest.clearAllMocks();
  installRuntime();
});

describe("the paper's example", () => {
  test("OPTD and OPTD.PLAN", async () => {
    expect([await OPTD.optd(paper), await OPTD.plan(paper)]).toEqual([PLAN, PLAN]);
  });

  test("OPTD.START, NEXT, PENALTY, WORST and PERIOD", async () => {
    expect(await OPTD.start(paper)).toEqual(asColumn(1, 2, 6, 4, 1.5));
    expect(await OPTD.next(paper)).toEqual(asColumn(7, 8, 7, 8, 7));
    expect(await OPTD.penalty(paper)).toEqual(asColumn(0, 1, 2, 3, 1.5));
    expect([await OPTD.worst(paper), await OPTD.period(paper)]).toEqual([[[3]], [[5]]]);
  });

  test("OPTD.GIVEN reaches the optimum at its next starts, and does worse at others", async () => {
    const penalties = async (nextStarts: Cells) =>
      Math.max(...(column(await OPTD.given(paper, nextStarts), 4).slice(1) as number[]));
    expect(await penalties(asColumn(7, 8, 7, 8, 7))).toBe(3);
    expect(await penalties(asColumn(7, 9, 7, 9, 7))).toBe(4);
  });

  test("OPTD.SCORE judges a plan made by hand", async () => {
    const scored = await OPTD.score(paper, asColumn(1, 1, 1, 4, 1.5));
    expect(scored[0]).toEqual([...PLAN[0], "Optimal penalty", "Broken limits"]);
    expect(scored[3]).toEqual(["M3", 1, 2, 4, 0, 2, expect.stringContaining("7")]);
    expect(scored[4]).toEqual([...PLAN[4], 3, ""]);
  });

  test("OPTD.EXPLAIN marks the bottleneck", async () => {
    const explained = await OPTD.explain(paper);
    expect(column(explained, 6)).toEqual(["Bottleneck", "", "", "", "Yes", ""]);
    expect(explained[4].slice(0, 6)).toEqual(["M4", 4, 0, 3, 4, 4]);
  });

  test("OPTD.CYCLES", async () => {
    const cycles = await OPTD.cycles(paper, 3);
    expect([cycles[0], cycles[5]]).toEqual([
      ["Machine", "Cycle 1", "Cycle 2", "Cycle 3"],
      ["M5", 1.5, 7, 12],
    ]);
  });

  test("OPTD.CHECK gives the verdict first", async () => {
    const [header, verdict] = await OPTD.check(paper);
    expect(header).toEqual(["Status", "Cells", "Message", "Fix"]);
    expect([verdict[0], verdict[2]]).toEqual(["OK", expect.stringContaining("worst penalty 3")]);
  });
});

describe("arguments", () => {
  test("links and options come in either order, and text needs no matrix round it", async () => {
    const expected = await OPTD.optd(DOCK.cells, DOCK.links, [["efficient"]]);
    expect(await OPTD.optd(DOCK.cells, "efficient" as any, DOCK.links)).toEqual(expected);
    expect(await OPTD.optd(DOCK.cells, [["goal", "efficient"]], DOCK.links)).toEqual(expected);
    expect(expected[6]).toEqual(["North van", "", "", expect.any(Number), ""]);
  });

  test.each([null, 0, [[0]], [[null]], [[""]]])(
    "a skipped argument may arrive as %j",
    async (gap: any) => {
      expect((await OPTD.optd(paper, gap, [["efficient"]]))[2]).toEqual(["M2", 1, 4, 8, 0]);
    },
  );

  test("OPTD.START has a cell for each row below the header, blank and totals rows too", async () => {
    const blank = paper[0].map(() => null);
    const [title, total] = [withCell([blank], 0, 0, "Week 3"), withCell([blank], 0, 0, "Total")];
    const sheet = [...title, ...paper.slice(0, 3), blank, ...paper.slice(3), ...total];
    expect(await OPTD.start(sheet)).toEqual(asColumn(1, 2, "", 6, 4, 1.5, ""));
  });

  test("named machines come back in their own shape", async () => {
    expect(
      await OPTD.start(paper, [
        ["M5", "m1"],
        [null, "M3"],
      ]),
    ).toEqual([
      [1.5, 1],
      ["", 6],
    ]);
    expect(await OPTD.next(paper, "M2" as any)).toEqual([[8]]);
  });

  test("options or links may stand where machines would", async () => {
    expect((await OPTD.start(paper, [["efficient"]]))[1]).toEqual([1]);
    const expected = await OPTD.next(DOCK.cells, NONE, DOCK.links, [["efficient"]]);
    expect(await OPTD.next(DOCK.cells, DOCK.links, [["efficient"]])).toEqual(expected);
  });

  test("but one cell is always a name", async () => {
    const error = await failure(OPTD.start(paper, [["Total"]], NONE, NONE, from("", "Line!A7")));
    expect(error).toMatchObject({ code: "#VALUE!", message: expect.stringContaining("Total") });
  });

  test("values with a data type are unwrapped", async () => {
    const typed = [
      ["Machine", { type: "String", basicValue: "Duration" }, "Window start", "Latest start"],
      [
        { type: "Entity", text: "Oven", basicType: "Error", basicValue: "#VALUE!" },
        { type: "Double", basicValue: 2, numberFormat: "0.0" },
        { type: "FormattedNumber", basicValue: 5, numberFormat: "0.0" },
        { type: "Empty" },
      ],
    ];
    expect((await OPTD.optd(typed))[1]).toEqual(["Oven", 5, 7, "", 0]);
  });

  test("names stay text", async () => {
    const names = ["=A1", "007", "1-3", "TRUE", "<b>"];
    const plan = await OPTD.optd([["Machine", "Duration"], ...names.map((name) => [name, 1])]);
    expect(column(plan, 0).slice(1)).toEqual(names);
  });
});

describe("errors", () => {
  const impossible = withCell(paper, 4, 2, 9);

  test.each([new FunctionError("#DIV/0!"), { type: "Error", basicValue: "#DIV/0!" }])(
    "an error cell is #VALUE!, named by its place on the sheet (%#)",
    async (cell) => {
      const table = withCell(paper, 2, 1, cell);
      installWorkbook({ "Line!C10:K15": table });
      const error = await failure(OPTD.optd(table, NONE, NONE, from("Line!C10:K15")));
      expect(error.code).toBe("#VALUE!");
      expect(error.message).toMatch(/\bD12\b.*#DIV\/0!.*OPTD\.CHECK/);
    },
  );

  test("a cell on another sheet than the table's is named with its sheet", async () => {
    const links = withCell(DOCK.links!, 1, 0, "West van");
    const lines = await OPTD.check(
      DOCK.cells,
      links,
      NONE,
      from("Dock!A1:G9", "'Van links'!B2:G5"),
    );
    expect(column(lines, 1)).toContain("'Van links'!B3");
  });

  test("no plan is #N/A, and OPTD.CHECK gives the cells and the fix", async () => {
    for (const call of [OPTD.optd, OPTD.start, OPTD.worst, OPTD.explain, OPTD.period]) {
      const message = expect.stringMatching(/^No plan exists.*OPTD\.CHECK/);
      expect(await failure(call(impossible))).toMatchObject({ code: "#N/A", message });
    }
    const [, verdict, first] = await OPTD.check(impossible);
    expect(verdict).toEqual(["Conflict", "", "No plan exists: 2 conflicts.", ""]);
    expect(first).toEqual([
      "Conflict",
      expect.stringMatching(/C5.*I3|I3.*C5/),
      expect.any(String),
      "Set I3 to 13, or set C5 to 6.",
    ]);
  });

  test("the error gives the first fault, and OPTD.CHECK gives all", async () => {
    const table = withCell(withCell(paper, 1, 1, "soon"), 3, 1, -1);
    expect((await failure(OPTD.optd(table))).message).toMatch(/B2.*1 more/);
    const faults = (await OPTD.check(table)).filter(([status]) => status === "Error");
    expect(column(faults, 1)).toEqual(["", "B2", "B4"]);
  });

  test.each([0, 1.5, "many", null, 500_000])("a count of %j is refused", async (count) => {
    expect(await failure(OPTD.cycles(paper, count))).toMatchObject({ code: "#VALUE!" });
  });

  test("a result of more than 2,000,000 cells is refused by name", async () => {
    const names = Array(2001).fill(Array(1000).fill(null));
    expect((await failure(OPTD.start(paper, names))).message).toContain("2,000,000");
  });

  test("an Excel with no error objects gets a plain error", async () => {
    installRuntime({ CustomFunctionsRuntime: "1.1", ExcelApi: "1.10" });
    await expect(OPTD.optd(impossible)).rejects.toThrow(/No plan exists/);
  });

  test("a failure of our own is still no error value in OPTD.CHECK", async () => {
    jest.mocked(pipeline.solveRequest).mockRejectedValueOnce(new Error("Out of memory."));
    const lines = await OPTD.check(withCell(paper, 1, 3, 11));
    expect(lines[2]).toEqual(["Error", "", "OptD could not finish. Out of memory.", ""]);
  });
});

describe("clock times", () => {
  const RECENT = { CustomFunctionsRuntime: "1.4", ExcelApi: "1.19" };
  const formatsOf = (row: unknown[]) => row.map((cell: any) => cell.numberFormat ?? "");

  test("come with a format where Excel can take one", async () => {
    const plain = await OPTD.optd(NIGHT_SHIFT.cells);
    installRuntime(RECENT);
    const [, plan] = await OPTD.optd(NIGHT_SHIFT.cells);
    expect(plan[1]).toEqual({ type: "Double", basicValue: plain[1][1], numberFormat: "hh:mm" });
    expect(formatsOf(plan)).toEqual(["", "hh:mm", "hh:mm", "hh:mm", ""]);
    const [, explained] = await OPTD.explain(NIGHT_SHIFT.cells);
    expect(formatsOf(explained)).toEqual(["", "hh:mm", "", "", "hh:mm", "hh:mm", "", ""]);
    expect(formatsOf((await OPTD.period(NIGHT_SHIFT.cells))[0])).toEqual(["[h]:mm"]);
    expect(formatsOf((await OPTD.penalty(NIGHT_SHIFT.cells))[0])).toEqual([""]);
  });

  test.each([
    [RECENT, "format=plain"],
    [{ ...RECENT, ExcelApi: "1.18" }, "format=auto"],
    [{ ...RECENT, CustomFunctionsRuntime: "1.3" }, "format=auto"],
  ])("are bare serials with %j and %s", async (sets, options) => {
    installRuntime(sets);
    expect((await OPTD.start(NIGHT_SHIFT.cells, NONE, [[options]]))[0]).toEqual([
      expect.any(Number),
    ]);
  });

  test("and plain numbers never get one", async () => {
    installRuntime(RECENT);
    expect(await OPTD.optd(paper)).toEqual(PLAN);
  });
});

describe("solving", () => {
  test("several calls on one table cost one solve, and a small one needs no worker", async () => {
    const table = () => withCell(paper, 1, 3, 12);
    await Promise.all([OPTD.optd(table()), OPTD.start(table()), OPTD.check(table())]);
    await Promise.all([OPTD.explain(table()), OPTD.cycles(table(), 4), OPTD.period(table())]);
    expect(pipeline.solveRequest).toHaveBeenCalledTimes(1);
    expect(queued).not.toHaveBeenCalled();
  });

  test("a table changed in place, or moved, is solved again", async () => {
    const table = withCell(DOCK.cells, 1, 1, "soon");
    const cellAt = async (address: string) =>
      (await OPTD.check(table, DOCK.links, NONE, from(address)))[2][1];
    expect([await cellAt("Dock!A1:G9"), await cellAt("Dock!B5:H13")]).toEqual(["B2", "C6"]);
    [table[1][1], table[2][1]] = [50, "soon"];
    expect(await cellAt("Dock!A1:G9")).toBe("B3");
  });

  test("goal total gives the least total, having asked for a worker", async () => {
    expect(await OPTD.start(paper, NONE, [["total"]])).toEqual(asColumn(1, 1, 6, 2, 3));
    expect(queued).toHaveBeenCalled();
  });

  test("a large table asks for a worker", async () => {
    const table = [["Duration"], ...Array(600).fill([1])];
    expect(await OPTD.start(table)).toHaveLength(600);
    expect(queued).toHaveBeenCalled();
  });

  test("a total that is not proven is #N/A", async () => {
    jest.mocked(highs.solveProgram).mockResolvedValueOnce({ proven: false });
    const options = [["goal=total; timeLimit=1"]];
    const message = expect.stringContaining("timeLimit");
    expect(await failure(OPTD.optd(paper, options))).toMatchObject({ code: "#N/A", message });
    expect((await OPTD.check(paper, options))[1]).toEqual(["Error", "", message, ""]);
  });

  test("if HiGHS does not load, the error says so and the next call tries again", async () => {
    jest.mocked(loadHighs).mockRejectedValueOnce(new Error("Failed to fetch"));
    const options = [["goal=total; timeLimit=3"]];
    expect((await failure(OPTD.worst(paper, options))).message).toContain("did not load");
    expect(await OPTD.worst(paper, options)).toEqual([[3]]);
  });

  test("a cancelled call does not break one that shares its solve", async () => {
    const [options, invocation] = [[["goal=total; timeLimit=2"]], from()];
    const calls = [OPTD.optd(paper, options, NONE, invocation), OPTD.worst(paper, options)];
    invocation.onCanceled!();
    expect(await Promise.allSettled(calls)).toMatchObject([
      { status: "rejected" },
      { value: [[3]] },
    ]);
  });
});

test("any cells give a full grid of text and finite numbers, or an error with a cause", async () => {
  const cell = fc.oneof(
    fc.constantFrom<unknown>(
      null,
      "",
      "-",
      "M1",
      "6:30",
      "goal",
      true,
      1e308,
      new FunctionError("#REF!"),
    ),
    fc.integer({ min: -2, max: 12 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(5), fc.nat(8), cell), { maxLength: 3 });
  const own = fc.oneof(
    fc.constant(NONE),
    cell,
    fc.array(fc.tuple(cell), { minLength: 5, maxLength: 5 }),
  );
  const isCell = (value: unknown) => typeof value === "string" || Number.isFinite(value);
  const bodies = fc.constantFrom<any>(...Object.values(OPTD));
  const property = fc.asyncProperty(bodies, edits, own, async (body, changes, second) => {
    const table = changes.reduce((cells, change) => withCell(cells, ...change), paper);
    const result = await body(table, second).catch((error: unknown) => error);
    if (result instanceof FunctionError && body !== OPTD.check) {
      expect(result.message).not.toMatch(/could not finish|undefined|NaN/);
    } else {
      const isFull = (row: unknown[]) => row.length === result[0].length && row.every(isCell);
      expect(result.length > 0 && result.every(isFull)).toBe(true);
      expect(JSON.stringify(result)).not.toMatch(/could not finish|undefined|NaN/);
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 1500 });
});
