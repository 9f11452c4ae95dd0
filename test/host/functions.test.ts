import type { Excel } from "../e2e/support";
import { eventually } from "../e2e/support";
import { openProbe } from "./probe/open";

const ROWS = [
  ["007", 0],
  [null, true],
];
const seen = async (excel: Excel, cell: string) => JSON.parse((await excel.value(cell)) as string);
const formatted = (type: string) =>
  JSON.stringify([[{ type, basicValue: 0.25, numberFormat: "hh:mm" }, "a"]]);

describe("in a current Excel", () => {
  let excel: Excel;
  beforeAll(async () => {
    excel = await openProbe({ sheets: { "Line 2": ROWS } });
  });

  test("a result spills, keeps its types, follows edits and is blocked by other cells", async () => {
    await excel.set("D1", "=PROBE.ECHO(A1:B1)");
    expect(await excel.spill("D1")).toEqual([["007", 0]]);
    expect(await excel.formulas("D1:E1")).toEqual([["=PROBE.ECHO(A1:B1)", ""]]);
    await excel.set("G1", "=E1+1");
    await excel.set("B1", 4);
    expect(await excel.values("D1:G1")).toEqual([["007", 4, "", 5]]);
    await excel.set("E1", "mine");
    expect(await excel.values("D1:E1")).toEqual([["#SPILL!", "mine"]]);
    await excel.set("D1:G1", null);
    await excel.set("B1", 0);
  });

  test("a formula that is cleared as it is calculated leaves nothing behind", async () => {
    // The grid starts to calculate 10 ms after an edit.
    for (const delay of [0, 9, 10, 10, 11, 12]) {
      await excel.page.evaluate(async (milliseconds) => {
        const { change } = (window as any).host;
        await change("user", "set", ["D1", "=A1:B1"]);
        await new Promise((done) => setTimeout(done, milliseconds));
        await change("user", "set", ["D1", null]);
      }, delay);
      expect(await excel.values("D1:E1")).toEqual([["", ""]]);
    }
  });

  test("blanks and omitted arguments are null, and addresses come along", async () => {
    await excel.set("D3", "=PROBE.SEEN(A1:B2)");
    expect(await seen(excel, "D3")).toEqual({
      rows: ROWS,
      extra: null,
      address: "'Line 2'!D3",
      parameterAddresses: ["'Line 2'!A1:B2", ""],
    });
    await excel.set("D3", '=PROBE.SEEN(A2,"x")');
    expect(await seen(excel, "D3")).toMatchObject({ rows: [[null]], extra: [["x"]] });
    await excel.set("D3", "=PROBE.SEEN({1,2},)");
    expect(await seen(excel, "D3")).toMatchObject({ rows: [[1, 2]], extra: null });
  });

  test("an error cell arrives as an error object", async () => {
    await excel.set("A5", [["=1/0", "=PROBE.SEEN(A5)"]]);
    expect((await seen(excel, "B5")).rows).toMatchObject([[{ type: "Error", code: "#DIV/0!" }]]);
  });

  test("a name works only with its namespace", async () => {
    await excel.set("A6", "=ECHO(1)");
    expect(await excel.value("A6")).toBe("#NAME?");
  });

  test.each([
    ["N/A", "#N/A", "why"],
    ["VALUE!", "#VALUE!", "why"],
    ["NUM!", "#NUM!", undefined],
    ["REF!", "#VALUE!", "why"],
    ["", "#VALUE!", undefined],
  ])("throwing %j shows %s with the message %j", async (code, error, message) => {
    await excel.set("A7", `=PROBE.FAIL("${code}","why")`);
    expect([await excel.value("A7"), await excel.errorMessage("A7")]).toEqual([error, message]);
  });

  test.each([
    ["[[1,null]]", /null, undefined, NaN/],
    ["[[1,2],[3]]", /ragged/],
    ["[]", /empty/],
    ["1", /declares a matrix/],
    ['[[{"a":1}]]', /no cell value/],
  ])("returning %s is a fault", async (json, fault) => {
    expect((await excel.call("PROBE.PARSE", json)).error).toBe("#VALUE!");
    expect(await excel.takeProblems()).toEqual([expect.stringMatching(fault)]);
  });

  test("a function that was never associated is a fault", async () => {
    await excel.call("PROBE.MISSING");
    expect(await excel.takeProblems()).toEqual([expect.stringMatching(/not associated/)]);
  });

  test("a formatted number shows its format without changing the cell's", async () => {
    await excel.set("A8", [[`'${formatted("Double")}`, "=PROBE.PARSE(A8)"]]);
    expect(await excel.text("B8:C8")).toEqual([["06:00", "a"]]);
    expect(await excel.values("B8")).toEqual([[0.25]]);
    expect(await excel.formats("B8")).toEqual([["General"]]);
  });

  test("a cell is busy while it waits, and its call is cancelled by an edit", async () => {
    await excel.set("A9", [[600_000, "=PROBE.WAIT(A9)"]]);
    expect(await excel.peek("B9")).toEqual([["#BUSY!"]]);
    await excel.set("A9", 1);
    expect(await excel.value("B9")).toBe(1);
    await eventually(async () => expect(await excel.pane.evaluate("cancelled")).toBe(600_000));
  });

  test("structured references follow a table, and nothing spills inside one", async () => {
    await excel.set("J1", [
      ["Name", "Size"],
      ["a", 1],
    ]);
    await excel.addTable("J1:K2", "Jobs");
    await excel.set("M1", "=PROBE.ECHO(Jobs[#All])");
    await excel.set("J3", [["b", 2]]);
    expect(await excel.spill("M1")).toEqual(await excel.values("J1:K3"));
    await excel.set("M1", null);
    await excel.set("K3", "=PROBE.ECHO({1;2})");
    expect(await excel.values("K3:K4")).toEqual([["#SPILL!"], [""]]);
  });
});

test("an older Excel gives 0 for blanks, no addresses and no formatted numbers", async () => {
  const excel = await openProbe({
    sheets: { Sheet1: ROWS },
    formulas: { D1: "=PROBE.SEEN(A1:B2)" },
    blanks: "zero",
    runtimeLevel: "1.2",
  });
  expect(await seen(excel, "D1")).toEqual({
    rows: [ROWS[0], [0, true]],
    extra: null,
    address: "Sheet1!D1",
  });
  await excel.resetActivity();
  await excel.set("A2", 0);
  expect((await excel.activity()).functionCalls).toBe(1);
  await excel.call("PROBE.PARSE", formatted("FormattedNumber"));
  expect(await excel.takeProblems()).toEqual([expect.stringMatching(/runtime 1\.4/)]);
});

test("10,000 rows go through a function, before and after reopening", async () => {
  const rows = Array.from({ length: 10_000 }, (_, i) => [`M${i}`, i, 1, 2, 3, 4, "M1; M2", 5, 6]);
  const excel = await openProbe({
    sheets: { Sheet1: rows },
    formulas: { K5000: "=PROBE.ECHO(A1:I10000)" },
  });
  expect(await excel.spill("K5000")).toEqual(rows);
  await excel.reopen();
  expect(await excel.value("K14999")).toBe("M9999");
  expect((await excel.activity()).functionCalls).toBe(2);
});
