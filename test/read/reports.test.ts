import Papa from "papaparse";
import { schedule, solve } from "../../src";
import { INPUT_NAMES } from "../../src/read/inputs";
import reports from "../cases/reports.json";

function gridOf(text: string): string[][] {
  return Papa.parse<string[]>(text, { delimiter: /^[^\n]*;/.test(text) ? ";" : "," }).data;
}

const near = (value: unknown): unknown =>
  Array.isArray(value)
    ? value.map(near)
    : typeof value === "number"
      ? expect.closeTo(value, 8)
      : value;

test.each(Object.entries<any>(reports))("%s", async (_, report) => {
  const { status = "optimal", cells = [], orRefusedAt, ...figures } = report.want;
  const ranges = INPUT_NAMES.flatMap((name) =>
    report[name] ? [[name, gridOf(report[name])]] : [],
  );
  const [flag, value] = report.flags ?? [];
  const options = { ...Object.fromEntries(ranges), ...(flag && { [flag.slice(2)]: value }) };
  const result = await (report.command === "schedule" ? schedule : solve)(
    gridOf(report.table),
    options,
  );
  const rows = "operations" in result ? result.operations : result.machines;
  const found = {
    status: result.status,
    cells: result.problems.flatMap((problem) => problem.cells),
    worst: result.worstPenalty,
    total: result.totalPenalty,
    starts: rows.map(({ start }) => start),
    nextStarts: rows.map(({ nextStart }) => nextStart),
    lengths: rows.map(({ start, finish }) => finish! - start!),
    lastFinish: Math.max(...rows.map(({ finish }) => finish ?? -Infinity)),
  };
  const wanted = Object.fromEntries(
    Object.entries(figures).map(([name, figure]) => [name, near(figure)]),
  );
  expect(found).toMatchObject(
    orRefusedAt && result.status === "invalid"
      ? { cells: expect.arrayContaining([orRefusedAt]) }
      : { status, cells: expect.arrayContaining(cells), ...wanted },
  );
});
