import { cycles, explain } from "../../src";
import recorded from "../cases/released-v1.json";

// What version 1 answered, as test/tools/record-answers.mjs wrote it. Results may gain fields.
test.each(recorded.map((one, at) => ({ ...one, at })))(
  "seeded table $at keeps its released answer",
  async ({ table, options, answer }) => {
    const { period, criticalLoop } = await cycles(table, options as any);
    expect({ ...(await explain(table, options as any)), period, criticalLoop }).toMatchObject(
      answer,
    );
  },
);
