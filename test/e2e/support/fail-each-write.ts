import type { Excel } from "./excel";
import type { Contents, Failure } from "./types";

export interface Attempt {
  /** The write that failed, from 1, and its name in the log. */
  nth: number;
  call: string;
  before: Contents;
  after: Contents;
  /** The workbook after the action with no failure. */
  expected: Contents;
}

export interface Trial extends Pick<Failure, "times" | "code" | "grouped"> {
  /** Brings the pane to where the action starts. It runs before every attempt. */
  prepare?(): Promise<unknown>;
  /** Does the action, and waits until it has ended, well or badly. */
  act(): Promise<unknown>;
  /** Runs with failures switched off, so it may try the action again. */
  check(attempt: Attempt): unknown;
  /** "kinds" tries, in each sync, only the first write of each name and the last write. */
  writes?: "all" | "kinds";
}

/** Does an action once as it is, and then once with a failure at each of its writes in turn. */
export async function failEachWrite(excel: Excel, trial: Trial): Promise<void> {
  const { prepare, act, check, writes = "all", ...failure } = trial;
  const start = await excel.save();
  await prepare?.();
  const before = await excel.contents();
  await excel.resetActivity();
  await act();
  const expected = await excel.contents();
  const all = (await excel.activity()).log.flatMap(({ changes }) =>
    changes.map((call, index) => ({
      call,
      isKind: changes.indexOf(call) === index || index === changes.length - 1,
    })),
  );
  if (all.length === 0) throw new Error("The action wrote nothing.");
  // After a failure that was taken back, the next attempt goes on from there, as a user's would.
  const putBack = async (): Promise<void> => {
    const now = await excel.atOnce.contents();
    if (JSON.stringify(now) !== JSON.stringify(before)) await excel.restore(start);
  };

  for (const [index, { call, isKind }] of all.entries()) {
    if (writes === "kinds" && !isKind) continue;
    const nth = index + 1;
    try {
      await putBack();
      await prepare?.();
      await excel.atOnce.resetActivity();
      await excel.fail({ ...failure, nth });
      await act();
      const after = await excel.contents();
      await excel.stopFailing();
      const { log } = await excel.atOnce.activity();
      if (!log.some(({ error }) => error)) throw new Error("The action never came to that write.");
      await check({ nth, call, before, after, expected });
    } catch (error: any) {
      await excel.stopFailing();
      const where = `With a failure at write ${nth} of ${all.length}, ${call}`;
      throw new Error(`${where}\n${error.message}`, { cause: error });
    }
  }
  await putBack();
}
