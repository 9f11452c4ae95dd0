import { readRequest } from "../../src/read/read-request";
import { liveInputsOf, readLiveTable } from "../../src/share/live/inputs";
import { RESULT_COLUMNS } from "../../src/share/live/status";
import { liveWorkbook } from "../../src/share/live/workbook";
import { liveCalculator } from "../../src/share/live/workings";
import { LibreOffice } from "./support/libreoffice";
import {
  expectSolversPlan,
  requestFor,
  shownOn,
  storedValues,
  typedIn,
  withTyped,
  type Kind,
} from "./support/live-tables";
import { Planner } from "./support/random-edits";

const KINDS: Kind[] = ["number", "clock", "date"];
const SEED = Number(process.env.OPTD_SEED ?? 1);
const STEPS = Number(process.env.OPTD_EDITS ?? 100);

function expectEveryVerdict(statuses: string[]): void {
  const share = (status: string): number =>
    statuses.filter((s) => s === status).length / statuses.length;
  expect(share("optimal")).toBeGreaterThan(0.25);
  expect(share("infeasible")).toBeGreaterThan(0.05);
  expect(share("invalid")).toBeGreaterThan(0);
}

describe.each(KINDS)("a live workbook in %s times", (kind) => {
  test("LibreOffice agrees with the solver after each random edit", async () => {
    const planner = new Planner(kind, SEED);
    const { sheets } = liveWorkbook(requestFor(planner.seedTable()), "Line");
    const office = new LibreOffice();
    await office.open(sheets);
    const steps = Array.from(planner.steps(typedIn(sheets, kind), STEPS), ({ edits, typed }) => {
      for (const { sheet, row, column, value } of edits) {
        office.type(sheet, `${String.fromCharCode(65 + column)}${row + 1}`, value);
      }
      return { typed, machines: office.read("Machines") };
    });
    office.run();
    const statuses: string[] = [];
    for (const { typed, machines } of steps)
      statuses.push(await expectSolversPlan(typed, shownOn(machines.cells)));
    expectEveryVerdict(statuses);
  });

  test("so does the calculator that gives a file its stored values", async () => {
    const planner = new Planner(kind, SEED + 1);
    const request = requestFor(planner.seedTable());
    const inputs = liveInputsOf(readLiveTable(request), "as typed");
    const statuses: string[] = [];
    for (const { typed } of planner.steps(
      typedIn(liveWorkbook(request, "Line").sheets, kind),
      STEPS,
    )) {
      const valuesOf = liveCalculator(withTyped(inputs, typed));
      const rows = valuesOf("start").map((_, row) =>
        RESULT_COLUMNS.map((name) => valuesOf(name)[row]),
      );
      statuses.push(
        await expectSolversPlan(typed, { status: String(valuesOf("status")[0]), rows }),
      );
    }
    expectEveryVerdict(statuses);
  });

  test("one made from any solvable table stores that table's plan, and reads back to it", async () => {
    const planner = new Planner(kind, SEED + 2);
    const blank = typedIn(liveWorkbook(requestFor(planner.seedTable()), "Line").sheets, kind);
    let made = 0;
    for (const { typed } of planner.steps(blank, STEPS / 4)) {
      const source = { ...typed, Machines: typed.Machines.filter(([name]) => name !== null) };
      if (!readRequest(requestFor(source)).ok) continue;
      const { sheets } = liveWorkbook(requestFor(source), "Line");
      const shown = shownOn(storedValues(sheets[0]));
      await expectSolversPlan(source, shown);
      await expectSolversPlan(typedIn(sheets, kind), shown);
      made++;
    }
    expect(made).toBeGreaterThan(STEPS / 10);
  });
});
