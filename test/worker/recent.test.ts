import fc from "fast-check";
import { isDeepStrictEqual } from "node:util";
import { Recent } from "../../src/hosts/worker/recent";
import { sameData } from "../../src/cells/same-data";

describe("sameData", () => {
  test.each([
    [[[1]], [["1"]]],
    [[[0]], [[null]]],
    [[[""]], [[null]]],
    [[[true]], [["true"]]],
    [[[1, 2]], [[1], [2]]],
    [[["a,b"]], [["a", "b"]]],
    [[[0.1 + 0.2]], [[0.3]]],
    [[[{ error: "#N/A" }]], [["#N/A"]]],
    [[[new Date(0)]], [[new Date(1)]]],
    [[[new Date(0)]], [[{}]]],
    [
      { top: 0, left: 0 },
      { top: 0, left: 0, sheet: "Links" },
    ],
  ])("tells %j from %j", (a, b) => {
    expect([sameData(a, b), sameData(b, a)]).toEqual([false, false]);
  });

  test("agrees with Node's comparison", () => {
    const cell = fc.constantFrom<unknown>(0, 1, "", "1", null, true, { error: "#N/A" });
    const grid = fc.array(fc.array(cell, { maxLength: 2 }), { maxLength: 2 });
    const property = fc.property(grid, grid, (a, b) => {
      expect(sameData(a, b)).toBe(isDeepStrictEqual(a, b));
      expect(sameData(a, JSON.parse(JSON.stringify(a)))).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("Recent", () => {
  /** The keys that had to be worked out, when these are asked for in turn. */
  async function misses(asked: [key: string, size: number][]): Promise<string> {
    const recent = new Recent<string[], void>({ entries: 3, size: 10 });
    let made = "";
    for (const [key, size] of asked) await recent.get([key], size, async () => void (made += key));
    return made;
  }

  test("drops the entry used longest ago", async () => {
    expect(await misses([..."abcadab"].map((key) => [key, 1]))).toBe("abcdb");
  });

  test("keeps within its size, but always keeps the newest", async () => {
    const asked: [string, number][] = [
      ["a", 6],
      ["b", 6],
      ["a", 6],
      ["c", 99],
      ["c", 99],
      ["a", 6],
    ];
    expect(await misses(asked)).toBe("abaca");
  });

  test("shares work under way, and forgets a failure", async () => {
    const recent = new Recent<string[], string>({ entries: 3, size: 10 });
    const make = jest.fn().mockRejectedValueOnce(new Error("offline")).mockResolvedValue("made");
    const both = await Promise.allSettled([recent.get(["a"], 1, make), recent.get(["a"], 1, make)]);
    expect(both.map(({ status }) => status)).toEqual(["rejected", "rejected"]);
    expect(await recent.get(["a"], 1, make)).toBe("made");
  });
});
