import { READ_TIMEOUT_MS } from "../../src/hosts/excel/read/blanks";
import { check, given, optd, score, start, worst } from "../../src/apps/functions/functions";
import { column, from, installRuntime, installWorkbook, withCell, type Cells } from "./runtime";
import { WITH_BLANK as TABLE } from "./tables";

const AT = "Line!A1:D3";
const NONE = undefined;

const asOlderExcel = (cells: Cells) => cells.map((row) => row.map((cell) => cell ?? 0));
const starts = (cells: Cells, address = AT) => start(cells, NONE, NONE, NONE, from(address));

beforeEach(() => installRuntime());
afterEach(() => jest.useRealTimers());

test("a blank handed over as 0 is found, and a true 0 stands", async () => {
  const run = installWorkbook({ [AT]: TABLE });
  expect(await starts(asOlderExcel(TABLE))).toEqual([[5], [0]]);
  expect(run.mock.calls).toEqual([[{ delayForCellEdit: true }, expect.any(Function)]]);
});

test("the sheet is not read when the argument holds a null, or no 0", async () => {
  const run = installWorkbook({ [AT]: TABLE });
  expect(await starts(TABLE)).toEqual([[5], [0]]);
  expect(await starts(withCell(withCell(TABLE, 1, 2, "-"), 2, 2, 1))).toEqual([[5], [1]]);
  expect(run).not.toHaveBeenCalled();
});

test("the calls of one recalculation share one read", async () => {
  const run = installWorkbook({ [AT]: TABLE, "'Line 2'!C5:F7": TABLE });
  const cells = asOlderExcel(TABLE);
  const answers = [
    starts(cells),
    worst(cells, NONE, NONE, from(AT)),
    starts(cells, "'Line 2'!C5:F7"),
  ];
  expect(await Promise.all(answers)).toEqual([[[5], [0]], [[4]], [[5], [0]]]);
  expect(run).toHaveBeenCalledTimes(1);
});

test("typing 0 into a blank changes the plan, though the argument is the same", async () => {
  const cells = asOlderExcel(TABLE);
  installWorkbook({ [AT]: TABLE });
  expect(await starts(cells)).toEqual([[5], [0]]);
  installWorkbook({ [AT]: cells });
  expect(await starts(cells)).toEqual([[0], [0]]);
});

test("links, options, names, starts and next starts get their blanks back too", async () => {
  const links = [
    ["From", "To"],
    ["Oven", "Press"],
    [null, null],
  ];
  const options = [
    ["goal", "efficient"],
    [null, null],
  ];
  const times = [[null], [9]];
  const mine = [
    ["Oven", 5],
    ["Press", 0],
    [null, null],
  ];
  const names = [["Oven"], [null]];
  const blocks = {
    [AT]: TABLE,
    "Line!F1:G3": links,
    "Line!I1:J2": options,
    "Line!L1:L2": times,
    "Line!N1:O3": mine,
    "Line!Q1:Q2": names,
  };
  installWorkbook(blocks);
  const answers = (handOver: (cells: Cells) => Cells) => {
    const [table, ...rest] = [TABLE, links, options].map(handOver);
    const at = (own: string) => from(AT, own, "Line!F1:G3", "Line!I1:J2");
    return Promise.all([
      given(table, handOver(times), rest[0], rest[1], at("Line!L1:L2")),
      score(table, handOver(mine), rest[0], rest[1], at("Line!N1:O3")),
      start(table, handOver(names), rest[0], rest[1], at("Line!Q1:Q2")),
    ]);
  };
  const expected = await answers((cells) => cells);
  expect(column(expected[0], 3)).toEqual(["Next start", "", 9]);
  expect(await answers(asOlderExcel)).toEqual(expected);
});

test("whole columns are read only where they are used", async () => {
  installWorkbook({ "Line!A3:D5": TABLE });
  const cells = Array.from({ length: 150_000 }, (_, row) => TABLE[row - 2] ?? [0, 0, 0, 0]);
  const plan = await optd(asOlderExcel(cells), NONE, NONE, from("Line!A:D"));
  expect(column(plan, 1)).toEqual(["Start", 5, 0]);
});

test("with no address zeros stand, and OPTD.CHECK says so", async () => {
  const isNoted = async (cells: Cells) =>
    (await check(cells)).some(([status, , text]) => status === "Note" && /Every 0/.test(`${text}`));
  expect(await starts(asOlderExcel(TABLE), "")).toEqual([[0], [0]]);
  expect(await isNoted(asOlderExcel(TABLE))).toBe(true);
  expect(await isNoted(TABLE)).toBe(false);
});

describe("when the read", () => {
  const refusal = { code: "#VALUE!", message: expect.stringMatching(/A1:D3.*- for no limit/) };

  test("fails, the error suggests - for no limit, and so does OPTD.CHECK", async () => {
    installWorkbook({}).mockRejectedValue(new Error("GeneralException"));
    await expect(starts(asOlderExcel(TABLE))).rejects.toMatchObject(refusal);
    const lines = await check(asOlderExcel(TABLE), NONE, NONE, from(AT));
    expect(lines[2]).toEqual(["Error", AT, refusal.message, ""]);
  });

  test("fails, the suggested way round needs no read", async () => {
    installWorkbook({}).mockRejectedValue(new Error("GeneralException"));
    expect(await starts(withCell(withCell(TABLE, 1, 2, "-"), 2, 2, "0"))).toEqual([[5], [0]]);
  });

  test("of one range fails, the others are still read", async () => {
    installWorkbook({ [AT]: TABLE });
    const cells = asOlderExcel(TABLE);
    const answers = [starts(cells, "[Other.xlsx]Line!A1:D3"), starts(cells)];
    expect(await Promise.allSettled(answers)).toMatchObject([
      { reason: refusal },
      { value: [[5], [0]] },
    ]);
  });

  test("finds other cells than the argument's, no blank is taken from it", async () => {
    installWorkbook({ "Line!A9:D11": TABLE });
    await expect(starts(asOlderExcel(TABLE))).rejects.toMatchObject(refusal);
  });

  test("never ends, it times out, and the next call reads afresh", async () => {
    jest.useFakeTimers();
    installWorkbook({ [AT]: TABLE }).mockReturnValueOnce(new Promise(() => {}));
    const stuck = starts(asOlderExcel(TABLE)).catch((error) => error);
    await jest.advanceTimersByTimeAsync(100);
    const next = starts(asOlderExcel(TABLE));
    await jest.advanceTimersByTimeAsync(100);
    expect(await next).toEqual([[5], [0]]);
    await jest.advanceTimersByTimeAsync(READ_TIMEOUT_MS);
    expect(await stuck).toMatchObject(refusal);
  });
});
