import { cycles, solve } from "../../src";
import { forAll, instances, tableOf } from "../support/instances";
import { karpPeriod } from "../support/oracle";
import { column, PAPER } from "../support/paper";

const HEADER = ["Machine", "Duration", "Window start", "Waits for"];

test("the paper's example settles to a period of 5, set by machine 5", async () => {
  const result = await cycles(PAPER, { count: 3 });
  expect(result).toMatchObject({ period: 5, criticalLoop: ["M5"] });
  expect(column(result, "starts")).toEqual([
    [1, 7, 11],
    [2, 8, 12],
    [6, 7, 11],
    [4, 8, 12],
    [1.5, 7, 12],
  ]);
});

test("a matrix from Baccelli et al., Synchronization and Linearity, has period 4.5", async () => {
  const result = await cycles([HEADER, ["A", 0, 0, "A+3; B+7"], ["B", 0, 0, "A+2; B+4"]]);
  expect(result).toMatchObject({ period: 4.5, criticalLoop: ["A", "B"] });
});

test("Howard's period is Karp's, and the loop has that mean", () =>
  forAll(
    [instances({ most: 12 })],
    async (limited) => {
      const rows = limited.map((row) => ({
        ...row,
        d1: null,
        d2: null,
        // Long lags let loops of several machines beat the longest single one.
        links: row.links.slice(0, 2).map(({ j, lag }) => ({ j, lag: lag * (j + 1.1) })),
      }));
      const { period, criticalLoop } = await cycles(tableOf(rows));
      expect(period).toBeCloseTo(karpPeriod(rows), 9);
      const loop = criticalLoop.map((name) => Number(name.slice(1)) - 1);
      const steps = loop.map((j, at) => {
        const lag = rows[loop[(at + 1) % loop.length]].links.find((link) => link.j === j)?.lag;
        return rows[j].t + (loop.length === 1 ? Math.max(0, lag ?? 0) : lag);
      });
      expect(steps.reduce((a, b) => a + b) / loop.length).toBeCloseTo(period, 9);
    },
    1000,
  ));

test("a loop of 50,000 machines does not overflow the stack", async () => {
  const count = 50_000;
  const rows = Array.from({ length: count }, (_, j) => [
    `M${j}`,
    j === 7 ? 3 : 1,
    0,
    `M${(j + 1) % count}+2.5`,
  ]);
  const { period, criticalLoop } = await cycles([HEADER, ...rows], { count: 1 });
  expect(period).toBeCloseTo(3.5 + 2 / count, 9);
  expect(criticalLoop).toHaveLength(count);
});

test("with clock times the period is in days, and a row that only waits has no starts", async () => {
  const result = await cycles(
    [HEADER, ["Oven", "6:00", "18:00", null], ["Truck", null, null, "Oven+9h"]],
    { count: 2 },
  );
  expect(result.period).toBe(0.25);
  expect(column(result, "starts")).toEqual([[0.75, 1], null]);
});

test.each([0, 2.5, "many", 1e9])("a count of %s is refused", async (count: any) => {
  const { status, problems } = await cycles(PAPER, { count });
  expect(status).toBe("invalid");
  expect(problems[0].message).toMatch(count === 1e9 ? /limit of 2,000,000 cells/ : /whole number/);
});

describe("notes on links", () => {
  const notesOf = async (...rows) => (await solve([HEADER, ...rows])).notes.join("\n");

  test("links that look like a routing get a warning, and a loop does not", async () => {
    const weld = ["Weld", 2, 0, "Cut"];
    expect(await notesOf(["Cut", 2, 0, null], weld)).toContain(
      "Weld starts at 0, before Cut finishes at 2.",
    );
    expect(await notesOf(["Cut", 2, 0, "Weld"], weld)).not.toContain("next cycle only");
    expect(await notesOf(["Cut", 2, -2, null], weld)).not.toContain("next cycle only");
  });

  test("a next start before the machine's own finish is noted", async () => {
    const notes = await notesOf(["Cut", 2, 0, "Cut"], ["Weld", 5, 0, "Cut"]);
    expect(notes).toContain("The next start of Weld comes before its own finish.");
  });
});
