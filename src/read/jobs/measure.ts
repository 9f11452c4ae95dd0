import { tidy } from "../../cells";
import type { Unit } from "../time/time-scale";
import { anyUnitOf, keyOf, keysIn, wordsOf } from "./words";

const PIECES = keysIn(({ piece }) => piece);
const PER = [...keysIn(({ per }) => per)].join("|");
const RATIO = new RegExp(`^(.*?) ?(?:/|(?:^| )(?:${PER}) ) ?(\\d+)? ?([\\p{L}.]+\\d?)?$`, "iu");
/** Time for one of these is the time for all the work. */
const WHOLES = /^(batch|lot|order|job|operation|op|task|run|setup|los|auftrag)$/;

/** Something per something else: "min/pc", "Run time per 100 units", "pieces per hour". */
export interface Ratio {
  /** What stands before the "per". */
  readonly above: string;
  /** How many pieces or units of time stand after it. */
  readonly count: number;
  readonly per: "piece" | "time" | "whole";
  /** The unit of time, on whichever side it stands. */
  readonly unit?: Unit;
}

export function isPiece(word: string): boolean {
  return PIECES.has(keyOf(word));
}

export function ratioIn(text: string): Ratio | undefined {
  const match = RATIO.exec(
    tidy(
      text
        .replace(/_/g, " ")
        .replace(/(^| )(each|ea)\.?$/i, "/pc")
        .replace(/(\p{Ll})Per(?=\p{Lu})/u, "$1 per "),
    ),
  );
  if (!match) return undefined;
  const [, above, digits, below = ""] = match;
  const count = Number(digits ?? 1);
  const last = wordsOf(above).pop()?.replace(/^\d+/, "") ?? "";
  // In "min/m" and "m/h" the m is a metre.
  const unit = last === "m" && anyUnitOf(below) ? undefined : anyUnitOf(last);
  const unitBelow = unit ? undefined : anyUnitOf(below);
  if (count === 0 || (!digits && !below)) return undefined;
  if (unitBelow) return { above, count, per: "time", unit: unitBelow };
  return { above, count, per: WHOLES.test(keyOf(below)) ? "whole" : "piece", unit };
}
