// Draws what Univer knows nothing of: tables, conditional formats and formatted results.
import { AreaFormula, overlay, redraw } from "../grid/drawing";
import { areaText, cellAt, contains } from "../model/area";

const HEADER = { bg: { rgb: "#DCE9F7" }, bl: 1 };
const BAND = { bg: { rgb: "#F4F8FC" } };

function tableStyle(sheet, row, column) {
  const table = sheet.tables.find(({ area }) => area && contains(area, cellAt(row, column)));
  if (!table) return null;
  if (row === table.area.top || row > table.body.bottom) return HEADER;
  return (row - table.area.top) % 2 === 0 ? BAND : null;
}

function styleOf({ fill, font }) {
  return {
    ...(fill.color && { bg: { rgb: fill.color } }),
    ...(font.color && { cl: { rgb: font.color } }),
    ...(font.bold && { bl: 1 }),
    ...(font.italic && { it: 1 }),
    ...(font.strikethrough && { st: { s: 1 } }),
  };
}

/** Starts painting the book's grid. Gives a function to call whenever the book has changed. */
export function paint(book) {
  const { grid } = book;
  /** For each sheet id, its rules in order of priority: `{ key, formula, style }`. */
  const rules = new Map();

  function rulesOf(sheet) {
    const unused = new Map((rules.get(sheet.id) ?? []).map(({ key, formula }) => [key, formula]));
    const live = sheet.conditionalFormats.filter((f) => f.type === "Custom" && f.anchor.area);
    const current = live.map(({ id, anchor, custom }) => {
      const area = sheet.clip(anchor.area);
      const text = custom.rule.formula.replace(/^=?/, "=");
      const key = [id, areaText(area), text].join(" ");
      const formula = unused.get(key) ?? new AreaFormula(grid, sheet.id, area, text);
      unused.delete(key);
      return { key, formula, style: styleOf(custom.format) };
    });
    for (const formula of unused.values()) formula.dispose();
    return current;
  }

  overlay(grid, (sheetId, row, column, own) => {
    const sheet = book.sheetById(sheetId);
    const beneath = tableStyle(sheet, row, column);
    const above = (rules.get(sheetId) ?? []).filter(({ formula }) => formula.isTrueAt(row, column));
    const layers = [beneath, own, ...above.map(({ style }) => style).reverse()];
    return {
      text: book.resultFormat(sheetId, row, column) && sheet.text(cellAt(row, column))[0][0],
      style: beneath || above.length > 0 ? Object.assign({}, ...layers) : own,
    };
  });

  let timer;
  function refresh() {
    for (const sheet of book.sheets) rules.set(sheet.id, rulesOf(sheet));
    clearTimeout(timer);
    timer = setTimeout(() => redraw(grid), 30);
  }
  grid.listen((id) => id === "formula.mutation.set-formula-calculation-result" && refresh());
  return refresh;
}
