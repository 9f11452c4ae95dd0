import { getFormatFromId, parseValue } from "numfmt";
import { demand } from "./errors";

const LONGEST_TEXT = 32_767;
const LONGEST_FORMULA = 8192;
const LONGEST_LITERAL = 255;
const QUOTED = /"(?:[^"]|"")*"|'(?:[^']|'')*'/g;

/** Why Excel would not take a formula, as far as its outline shows. */
export function formulaFault(formula) {
  if (formula.length > LONGEST_FORMULA) return `is longer than ${LONGEST_FORMULA} characters`;
  const literals = (formula.match(QUOTED) ?? []).map((text) => text.replaceAll('""', '"'));
  if (literals.some((text) => text.length > LONGEST_LITERAL + 2)) {
    return `holds text longer than ${LONGEST_LITERAL} characters`;
  }
  const outline = formula.replace(/\[(?:'.|[^[\]"])*\]/g, "x").replace(QUOTED, "x");
  let depth = 0;
  for (const character of outline) {
    if (depth >= 0) depth += { "(": 1, ")": -1 }[character] ?? 0;
  }
  if (depth !== 0 || /["']/.test(outline)) return "has an unmatched bracket or quote";
  if (/[-+*/^&=<>,]\s*$|[-+*/^&=<>]\s*[*/^&),]|^==/.test(outline)) return "lacks an operand";
  return outline.replace(/\{[^}]*\}/g, "").includes(";") ? "has a semicolon for a comma" : null;
}

/** What a cell holds once `input` is entered under its number format, in an en-US Excel. */
export function enter(input, format) {
  demand(["string", "number", "boolean"].includes(typeof input), "A cell cannot hold an object.");
  if (typeof input !== "string") return { value: input };
  demand(input.length <= LONGEST_TEXT, `A cell holds at most ${LONGEST_TEXT} characters.`);
  if (input === "") return { value: null };
  if (input.startsWith("'")) return { value: input.slice(1) };
  if (format === "@" || input === "=") return { value: input };
  if (input.startsWith("=")) {
    const fault = formulaFault(input);
    demand(!fault, `The formula ${input.slice(0, 80)} ${fault}.`);
    return { formula: input };
  }
  const parsed = parseValue(input);
  if (parsed) {
    const pattern =
      format === "General" && parsed.formatId && getFormatFromId(parsed.formatId, "en-US");
    return { value: parsed.value, ...(pattern && { style: { n: { pattern } } }) };
  }
  const isFormula = /^[-+]/.test(input) && !formulaFault(`=${input}`);
  return isFormula ? { formula: `=${input}` } : { value: input };
}
