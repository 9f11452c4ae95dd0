import { join } from "node:path";
import { schedule } from "../../src";
import { JOB_EXAMPLES } from "../../src/share/examples";
import { optdJson } from "../cli/run";

const [JOB_SHOP, BAKERY] = JOB_EXAMPLES;

test.each([
  // WO-101 needs 103 + 338 + 250 minutes one after another, and has 600.
  { example: JOB_SHOP, orders: 25, resources: 9, least: 91 },
  { example: BAKERY, orders: 10, resources: 5, least: 0 },
])(
  "$example.title is proven, with no warning, and assets/ holds it",
  async ({ example, ...wanted }) => {
    const { id, cells, inputs, options } = example;
    const ranges = Object.fromEntries(
      Object.entries(inputs!).map(([name, { cells }]) => [name, cells]),
    );
    const plan = await schedule(cells, { ...ranges, ...(options as object), goal: "minmax" });
    expect(plan).toMatchObject({ status: "optimal", warnings: [] });
    expect(plan.orders).toHaveLength(wanted.orders);
    expect(plan.resources).toHaveLength(wanted.resources);
    expect(plan.worstPenalty).toBeGreaterThanOrEqual(wanted.least);

    const file = join(__dirname, `../../assets/${id}.xlsx`);
    const fromFile = await optdJson("solve", file, "--goal", "minmax");
    expect(fromFile.worstPenalty).toBe(plan.worstPenalty);
    expect(fromFile.machines.map(({ start }) => start)).toEqual(
      plan.operations.map(({ start }) => start),
    );
  },
);
