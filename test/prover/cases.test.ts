import { schedule } from "../../src";
import cases from "../cases/jobs.json";

/** Each case has its least worst penalty from another solver, or null where it has no plan. */
test.each(["order", "shop", "share", "hours", "every"])(
  "every case of kind %s is proven",
  async (kind) => {
    const own = cases.filter((one) => one.kind === kind);
    const answers = [];
    for (const { table, options } of own) {
      const { status, worstPenalty } = await schedule(table, options as any);
      answers.push([status, worstPenalty ?? null]);
    }
    expect(own).toHaveLength(30);
    expect(answers).toEqual(
      own.map(({ worstPenalty }) => [
        worstPenalty === null ? "infeasible" : "optimal",
        worstPenalty,
      ]),
    );
  },
);
