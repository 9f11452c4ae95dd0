// What desktop Excel hands to an add-in in the user's language and reference style, although its
// reference promises English: names' formulas (office-js issues 2834 and 1831) and error values.
import { isWholeColumns, isWholeRows, parseAddress, sizeOf } from "./area";

const GERMAN = {
  "#REF!": "#BEZUG!",
  "#VALUE!": "#WERT!",
  "#N/A": "#NV",
  "#NUM!": "#ZAHL!",
  "#SPILL!": "#ÜBERLAUF!",
  "#CALC!": "#KALK!",
  "#BUSY!": "#BELEGT!",
  "[#All]": "[#Alle]",
  "[#Data]": "[#Daten]",
  "[#Headers]": "[#Kopfzeilen]",
  "[#Totals]": "[#Ergebnisse]",
  TRUE: "WAHR",
  FALSE: "FALSCH",
};

const LANGUAGES = {
  "en-US": { words: {}, row: "R", column: "C" },
  "de-DE": { words: GERMAN, row: "Z", column: "S" },
};

const TOKEN =
  /"(?:[^"]|"")*"|'(?:[^']|'')*'|\[#\w+\]|#[A-Z/]+!?|\b(?:TRUE|FALSE)\b|,|(?<=!)\$[$\w:]+/g;

function numbered(address, { row, column }) {
  const { area } = parseAddress(address);
  const corner = (r, c) =>
    (isWholeColumns(area) ? "" : row + (r + 1)) + (isWholeRows(area) ? "" : column + (c + 1));
  const first = corner(area.top, area.left);
  return sizeOf(area) === 1 ? first : `${first}:${corner(area.bottom, area.right)}`;
}

/** An error or a truth value, given in English. */
export const localWord = (word, { language }) => LANGUAGES[language].words[word] ?? word;

export function localFormula(formula, setup) {
  return formula.replace(TOKEN, (token) => {
    if (token === ",") return setup.language === "en-US" ? "," : ";";
    if (!token.startsWith("$")) return localWord(token, setup);
    return setup.referenceStyle === "R1C1" ? numbered(token, LANGUAGES[setup.language]) : token;
  });
}
