import type { Highs } from "highs";

let highs: Highs | undefined;

/** Loads HiGHS on first use. A download that fails is tried again next time. */
export async function loadHighs(): Promise<Highs> {
  return (highs ??= await (await import(/* webpackChunkName: "highs" */ "highs")).default());
}
