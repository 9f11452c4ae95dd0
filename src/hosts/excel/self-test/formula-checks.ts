import { PAPER } from "../../../share";
import { readFormulas } from "../read/formulas";
import type { NewCell } from "../write/write-cells";
import { demand, type Check, type Scratch } from "./scratch";
import { needs } from "./surroundings";

/** Excel's numbers for errors, which do not depend on the language. */
const ERROR_TYPE = { value: 3, spill: 9 };

const HEADERS = ["Machine", "Duration", "Window start"];

/** A formula that gives all that OPTD.CHECK says of a range, as one text. */
const checkOf = (range: string): string => `=TEXTJOIN(" ",TRUE,OPTD.CHECK(${range}))`;

async function paperWith(scratch: Scratch, ...formulas: string[]): Promise<void> {
  await scratch.write("A1", PAPER.cells);
  await scratch.enter("K1", ...formulas);
}

/** A table in C3:E5 whose D5 cannot be read. */
function faultyTable(scratch: Scratch): Promise<void> {
  return scratch.write("C3", [HEADERS, ["Oven", 2, 1], ["Saw", "soon", 1]]);
}

/** The first must pass for the others to be worth running. `plan` is OPTD, or OPTD.PLAN. */
export function formulaChecks(plan: string): Check[] {
  const planOf = async (scratch: Scratch, rows: NewCell[][], options = ""): Promise<void> => {
    await scratch.write("A1", [HEADERS, ...rows]);
    await scratch.enter("K1", `=${plan}(A1:C${rows.length + 1}${options && `,"${options}"`})`);
  };
  const clockRows = [["Oven", 1 / 24, 0.5]];
  return [
    {
      title: `=${plan}(…) spills a plan`,
      async run(scratch) {
        await paperWith(scratch, `=${plan}(A1:I6)`);
        await scratch.shows("L1:L6", ["Start", 1, 2, 6, 4, 1.5]);
      },
    },
    {
      title: "A formula follows an edit",
      async run(scratch) {
        await paperWith(scratch, "=OPTD.WORST(A1:I6)");
        await scratch.shows("K1", [3]);
        await scratch.write("H5", [[9]]);
        await scratch.shows("K1", [4]);
      },
    },
    {
      title: "A blank is no limit, and a 0 is one",
      async run(scratch) {
        await scratch.write("A1", [
          [...HEADERS, "Latest start"],
          ["Oven", 2, 5, null],
          ["Saw", 2, 5, 0],
        ]);
        await scratch.enter("K1", "=OPTD.START(A1:D3)");
        await scratch.shows("K1:K2", [5, 0]);
      },
    },
    {
      title: "An error in a cell gives #VALUE!, and the cell is named",
      async run(scratch) {
        await paperWith(scratch, "=OPTD.WORST(A1:I6)", "=ERROR.TYPE(K1)", checkOf("A1:I6"));
        await scratch.enter("B2", "=1/0");
        await scratch.shows("K2:K3", [ERROR_TYPE.value, /B2/]);
      },
    },
    {
      title: "A worker and WebAssembly run, and an edit replaces a running search",
      async run(scratch) {
        await scratch.write("A1", PAPER.cells);
        await scratch.write("H5", [[9]]);
        await scratch.enter("K1", '=SUM(OPTD.PENALTY(A1:I6,,"total"))');
        await scratch.write("H5", [[8]]);
        await scratch.shows("K1", [6]);
      },
    },
    {
      title: "A job table is searched, with its resources from another range",
      async run(scratch) {
        const jobs = ["A", "B", "C"].map((order) => [order, "Oven", 2, 2]);
        await scratch.write("A1", [["Order", "Runs on", "Duration", "Due"], ...jobs]);
        await scratch.write("F1", [
          ["Resource", "Count"],
          ["Oven", 2],
        ]);
        await scratch.enter("K1", "=OPTD.WORST(A1:D4,F1:G2)");
        await scratch.shows("K1", [2]);
      },
    },
    {
      title: "Faults have their real address, in an Excel table and a defined name",
      skip: () => needs("1.3", "CustomFunctionsRuntime"),
      async run(scratch) {
        await faultyTable(scratch);
        const table = scratch.sheet.tables.add(scratch.range("C3:E5"), true).load("name");
        scratch.sheet.names.add("OptD_check", scratch.range("C3:E5"));
        await scratch.sync();
        await scratch.enter("K1", checkOf(`${table.name}[#All]`), checkOf("OptD_check"));
        await scratch.shows("K1:K2", [/D5/, /D5/]);
      },
    },
    {
      title: "Whole columns can be given",
      skip: () =>
        Office.context.platform === Office.PlatformType.OfficeOnline &&
        "Excel on the web refuses them",
      async run(scratch) {
        await scratch.write("A1", [HEADERS, ["Oven", 2, 7]]);
        await scratch.enter("K1", "=OPTD.START(A:C)");
        await scratch.shows("K1", [7]);
      },
    },
    {
      title: "Clock times spill as times",
      skip: () => needs("1.19") || needs("1.4", "CustomFunctionsRuntime"),
      async run(scratch) {
        await planOf(scratch, clockRows, "time=clock");
        await scratch.shows("L2:M2", [/^12.00$/, /^13.00$/], "text");
      },
    },
    {
      title: "With format=plain, clock times spill as serials",
      async run(scratch) {
        await planOf(scratch, clockRows, "time=clock; format=plain");
        await scratch.shows("L2", [/^0[.,]5$/], "text");
      },
    },
    {
      title: "Names such as 007 and 1-3 spill as text",
      async run(scratch) {
        await planOf(scratch, [
          ["007", 1, 1],
          ["1-3", 1, 1],
        ]);
        await scratch.shows("K2:K3", ["007", "1-3"]);
      },
    },
    {
      title: "Of a spill, only the first cell has a formula",
      skip: () => needs("1.12"),
      async run(scratch) {
        await planOf(scratch, [["Oven", 1, 7]]);
        await scratch.shows("L2", [7]);
        const spill = scratch.range("K1").getSpillingToRange().load("rowCount");
        const spilled = scratch.range("L2").load("formulas,hasSpill");
        const sheets = [{ name: scratch.name, id: "", isProtected: false }];
        const { formulas } = await readFormulas(scratch.context, sheets);
        demand(
          [spill.rowCount, spilled.formulas, spilled.hasSpill, formulas.map(({ cell }) => cell)],
          [2, [[""]], true, [scratch.area("K1")]],
        );
      },
    },
    {
      title: "An Excel table may have the headers k and K, and a totals row",
      async run(scratch) {
        await scratch.write("A1", [
          ["Machine", "t", "k", "K", "a"],
          ["Oven", 2, 0, 3, 5],
        ]);
        const table = scratch.sheet.tables.add(scratch.range("A1:E2"), true).load("name");
        table.showTotals = true;
        await scratch.sync();
        await scratch.enter("K1", `=OPTD.START(${table.name}[#All])`);
        await scratch.shows("K1:K2", [3, ""]);
      },
    },
    {
      title: "A list that Excel makes a date of is pointed out",
      async run(scratch) {
        await paperWith(scratch, checkOf("A1:I6"));
        scratch.range("G2").values = [["1-3"]];
        await scratch.sync();
        await scratch.shows("K1", [/G2.*date/]);
      },
    },
    {
      title: "Inside an Excel table, a plan gives #SPILL!",
      async run(scratch) {
        await paperWith(scratch, "=ERROR.TYPE(M2)");
        await scratch.write("M1", [["Plan"]]);
        scratch.sheet.tables.add(scratch.range("M1:M2"), true);
        await scratch.enter("M2", `=${plan}(A1:I6)`);
        await scratch.shows("K1", [ERROR_TYPE.spill]);
      },
    },
  ];
}
