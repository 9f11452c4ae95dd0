import { quoted, type Refusal } from "../../cells";
import type { Notation } from "./notation";

const PLAIN = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;
const EITHER_WAY = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/;
/** Groups of three, or India's groups of two before the last three. */
const GROUPED =
  /^([-+]?[1-9]\d{0,2}([., '’])(?:\d{3}\2)*\d{3}|[-+]?[1-9]\d?(,)(?:\d\d,)+\d{3})(?:([.,])(\d+))?$/;

/** "1,250" is 1250 or 1.25, and the table's other numbers say which. */
function settle(text: string, mark: string, notation: Notation): number | Refusal {
  const [asDecimal, asThousands] = [".", ""].map((to) => Number(text.replace(mark, to)));
  const known = notation.decimalMark();
  if (mark === "." && known?.value !== ",") return asDecimal;
  if (!known) return { why: `which could be ${asThousands} or ${asDecimal}. Write one of those.` };
  const value = known.value === mark ? asDecimal : asThousands;
  const note = `${quoted(text)} is read as ${value}, going by ${quoted(known.text)}.`;
  if (!notation.notes.has("mark")) notation.notes.set("mark", note);
  return value;
}

/** Reads tidy text as a number; undefined where it is none. */
export function parseNumber(text: string, notation: Notation): number | Refusal | undefined {
  const doubtful = EITHER_WAY.exec(text);
  if (doubtful) return settle(text, doubtful[1], notation);
  if (PLAIN.test(text)) return Number(text.replace(",", "."));
  const grouped = GROUPED.exec(text);
  if (!grouped || grouped[4] === (grouped[2] ?? grouped[3])) return undefined;
  return Number(`${grouped[1].replace(/[^-\d]/g, "")}.${grouped[5] ?? 0}`);
}
