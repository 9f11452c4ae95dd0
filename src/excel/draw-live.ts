import { checkLiveSize } from "../sheets/live/inputs";
import type { LiveNames } from "../sheets/live/workings";
import type { Builder } from "../sheets/order";
import { solvedOf } from "../sheets/refusal";
import { freeName, SHEET_NAMES } from "../sheets/sheet";
import { change } from "./batch";
import { drawSheets, sheetNamesFor } from "./draw";
import type { TableToShare } from "./draw-published";

/** The usual names, or all of them with one number, so that it is plain which sheets go together. */
function freeNames(taken: readonly string[]): LiveNames {
  const { machines, links, chart, options, workings } = SHEET_NAMES;
  const usual = Object.entries({ machines, links, chart, options, workings });
  for (let count = 1; ; count++) {
    const names = usual.map(([part, name]) => [part, count === 1 ? name : `${name} ${count}`]);
    if (names.every(([, name]) => freeName(name, taken) === name)) {
      return Object.fromEntries(names) as LiveNames;
    }
  }
}

/** Adds the sheets of a live workbook to the open one. No sheet that is there is changed. */
export function drawLive(
  { request, review, title }: TableToShare,
  build: Builder,
): Promise<LiveNames> {
  // A batch that is run again must draw over its first attempt.
  let names: LiveNames | undefined;
  return change(async (context) => {
    checkLiveSize(solvedOf(review).table);
    names ??= freeNames(await sheetNamesFor(context));
    await drawSheets(context, await build({ kind: "live", from: [request, title, names] }));
    return names;
  });
}
