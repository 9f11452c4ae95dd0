import { addTo, columnLetters, type Area } from "../cells";

export interface CellFormula {
  readonly cell: Area;
  readonly formula: string;
}

export interface DefinedName {
  readonly name: string;
  readonly formula: string;
}

/** Quoted text, and a table's column such as `[OPTD(old)]`. A sheet's name is kept whole. */
const NOT_CODE = /('(?:[^']|'')*')|"(?:[^"]|"")*"|\[(?:'.|[^\]'])*\]/g;

/** A word with its sheet, if any, and the sign after it that tells a call, a sheet or a spill. */
const WORD = /(?:('(?:[^']|'')*'|[\p{L}\p{N}_.]+)!)?([\p{L}_\\$][\p{L}\p{N}_.\\$]*)([(#]?)/gu;

/** Without the add-in, Excel writes OPTD.PLAN as `_xldudf_OPTD_PLAN`. */
const OUR_FUNCTION = /^(_xldudf_OPTD([._]\w+)*|OPTD(\.[A-Z]+)*)$/i;

function spillKey(sheet: string, cell: string): string {
  return `${sheet}!${cell.replace(/\$/g, "")}#`.toLowerCase();
}

/** Whether a formula calls OptD, and the names and spills that it uses, in lower case. */
function usesOf(formula: string, home: string): { callsOptd: boolean; keys: string[] } {
  const code = formula.replace(NOT_CODE, (_, sheet?: string) => sheet ?? " ");
  const keys: string[] = [];
  let callsOptd = false;
  for (const [, prefix = home, word, sign] of code.matchAll(WORD)) {
    callsOptd ||= sign === "(" && OUR_FUNCTION.test(word);
    const sheet = prefix.startsWith("'") ? prefix.slice(1, -1).replace(/''/g, "'") : prefix;
    keys.push(sign === "#" ? spillKey(sheet, word) : word.toLowerCase());
  }
  return { callsOptd, keys };
}

/**
 * The cells and names that would not survive without the add-in, or once its formulas are values:
 * those that call OptD, and those that use one of them by its name or as a spill, such as `K1#`.
 */
export function needingOptd(
  cells: readonly CellFormula[],
  names: readonly DefinedName[],
): { cells: CellFormula[]; names: DefinedName[] } {
  type Item = CellFormula | DefinedName;
  const found = new Set<Item>();
  const users = new Map<string, Item[]>();
  for (const item of [...cells, ...names]) {
    const { callsOptd, keys } = usesOf(item.formula, "cell" in item ? item.cell.sheet : "");
    if (callsOptd) found.add(item);
    for (const key of keys) {
      addTo(users, key, item);
    }
  }
  // A set's loop also visits what is added meanwhile.
  for (const item of found) {
    const key =
      "cell" in item
        ? spillKey(item.cell.sheet, `${columnLetters(item.cell.left)}${item.cell.top + 1}`)
        : item.name.toLowerCase();
    for (const user of users.get(key) ?? []) found.add(user);
  }
  return {
    cells: cells.filter((cell) => found.has(cell)),
    names: names.filter((name) => found.has(name)),
  };
}
