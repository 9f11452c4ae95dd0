import {
  checkLiveSize,
  freeName,
  SHEET_NAMES,
  solvedOf,
  warningsOf,
  type Builder,
  type LiveNames,
} from "../../../share";
import { change } from "../batch";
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

interface DrawnLive {
  readonly names: LiveNames;
  readonly isManual: boolean;
}

/** Adds the sheets of a live workbook to the open one. No sheet that is there is changed. */
export function drawLive(
  { request, review, title }: TableToShare,
  build: Builder,
): Promise<DrawnLive> {
  const batch = async (context: Excel.RequestContext): Promise<DrawnLive> => {
    checkLiveSize(solvedOf(review).table);
    const names = freeNames(await sheetNamesFor(context));
    const drawings = await build({
      kind: "live",
      from: [request, title, warningsOf(review), names],
    });
    return { names, ...(await drawSheets(context, drawings)) };
  };
  return change(batch, { hidesSheet: true });
}
