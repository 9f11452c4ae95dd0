import { readManifest } from "../addin/manifest";
import { readMetadata } from "../addin/metadata";
import { AutoFilter } from "../api/auto-filter";
import { Range } from "../api/range";
import { pause } from "../grid/grid";
import { contains, mapCells, sized } from "../model/area";
import { found } from "../model/errors";
import { restore, save } from "../model/saved";
import { sortRows } from "../model/structure";
import { describeBook, describeNames, describeSettings } from "./describe";
import { describeSheet, describeTables } from "./describe";

/** How long nothing must happen before the workbook counts as settled. */
const QUIET = 60;
const PATIENCE = 90_000;

const LEAVES_UNDO = /^(select|recalculate)$/;
const CLEARS_UNDO = /protect|deleteSheet/;

/** What a test can do to the workbook and see of it. test/e2e/support/excel.ts gives the types. */
export function controlsOf(session) {
  const { book, functions } = session;
  const copies = [];
  const rangeAt = (address) => Range.from(address, book.activeSheet);
  const sheetOf = (name) => (name ? found(book.sheet(name), `sheet ${name}`) : book.activeSheet);
  const tableAt = ({ sheet, area }) => sheet.tables.find((table) => contains(table.area, area));
  const cellOf = ({ sheet, area }) => ({ sheetId: sheet.id, row: area.top, column: area.left });

  function argumentOf(value) {
    if (value === null || value === undefined) return null;
    if (!value.ref) return { rows: Array.isArray(value) ? value : [[value]] };
    const { sheet, area } = rangeAt(value.ref);
    return { rows: mapCells(area, sheet.cells.reader()), sheetId: sheet.id, area };
  }

  /** Each is done as the user, or as a co-author. */
  const changes = {
    set(address, input) {
      const { sheet, area } = rangeAt(address);
      const isRows = Array.isArray(input);
      sheet.write(
        isRows ? sized(area.top, area.left, input.length, input[0].length) : area,
        input ?? "",
      );
    },
    setFormat: (address, format) => void (rangeAt(address).numberFormat = format),
    select(address) {
      const areas = address.split(/,(?![^']*'!)/);
      rangeAt(areas.at(-1)).select();
      book.activeSheet.hasSplitSelection = areas.length > 1;
    },
    insert: async (address, shift = "Down") => void (await rangeAt(address).insert(shift)),
    remove: (address, shift = "Up") => rangeAt(address).delete(shift),
    hideRows: (address, isHidden = true) => void (rangeAt(address).rowHidden = isHidden),
    unlock: (address) => void (rangeAt(address).format.protection.locked = false),
    sort(address, column, isDescending) {
      const { sheet, area } = rangeAt(address);
      return sortRows(sheet, area, column, isDescending);
    },
    filter(address, column, values) {
      const range = rangeAt(address);
      const filter = new AutoFilter(range.sheet, tableAt(range));
      if (values) filter.apply(range, column, { values });
      else filter.clearCriteria();
    },
    protect: (name, options = {}) => sheetOf(name).protect(options),
    unprotect: (name) => sheetOf(name).protect(null),
    protectWorkbook: (isProtected = true) => void (book.isProtected = isProtected),
    addSheet: (name) => void book.addSheet(name),
    copySheet: (name, newName) => book.copySheet(sheetOf(name), newName),
    renameSheet: (name, newName) => book.renameSheet(sheetOf(name), newName),
    deleteSheet: (name) => book.deleteSheet(sheetOf(name)),
    addTable(address, name) {
      const { sheet, area } = rangeAt(address);
      book.addTable(sheet, area, name);
    },
    addComment: (address, content) => void rangeAt(address).sheet.comments.push({ content }),
    showTotals: (name) => found(book.table(name), name).showTotals(true),
    deleteTable: (name) => found(book.table(name), name).delete(),
    convertToRange: (name) => found(book.table(name), name).remove(),
    recalculate: () => functions.recalculate(),
  };

  return {
    change: (actor, name, args) =>
      session.as(actor, () => {
        if (CLEARS_UNDO.test(name)) session.undo.forget();
        else if (actor === "user" && !LEAVES_UNDO.test(name)) session.undo.begin();
        return changes[name](...args);
      }),

    async settle() {
      const started = (session.lastActivity = performance.now());
      while (session.isBusy || performance.now() - session.lastActivity < QUIET) {
        if (session.isBusy) session.lastActivity = performance.now();
        if (performance.now() - started > PATIENCE) throw new Error("The workbook never settled.");
        await pause(10);
      }
    },

    /** Any property of a range, by its path in Office.js: `values`, `format.font.bold`. */
    async read(address, path) {
      await book.grid.calculated();
      return path.split(".").reduce((object, key) => object[key], rangeAt(address));
    },

    async spill(address) {
      await book.grid.calculated();
      const range = rangeAt(address);
      return (range.getSpillingToRangeOrNullObject() ?? range).values;
    },

    look(address) {
      const { sheet, area } = rangeAt(address);
      const cell = sheet.cells.store.getCell(area.top, area.left);
      const { bg, cl, bl, st } = book.grid.workbook.getStyles().getStyleByCell(cell) ?? {};
      const font = { color: cl?.rgb, bold: Boolean(bl), strikethrough: Boolean(st?.s) };
      return { text: String(cell?.v ?? ""), fill: bg?.rgb, ...font };
    },

    errorMessage: (address) => functions.messageAt(cellOf(rangeAt(address))),
    call: (name, args) => functions.call(name, args.map(argumentOf), cellOf(rangeAt("XFD1"))),
    selection: () => book.activeSheet.address(book.activeSheet.selection),
    sheetNames: () => book.sheets.map(({ name }) => name),

    sheet: (name) => describeSheet(sheetOf(name)),
    names: () => describeNames(book),
    tables: () => describeTables(book),
    settings: () => describeSettings(book),
    contents: () => describeBook(book),

    save: () => copies.push(save(book)) - 1,
    restore: (copy) =>
      session.as("user", () => {
        restore(book, copies[copy]);
        session.undo.forget();
      }),
    undo: () => session.as("user", () => session.undo.undo()),
    setUp: (setup) => book.setUp(setup),
    editCell: (isEditing) => void (session.isEditing = isEditing),
    showPane: (isShown) => session.showPane(isShown),
    fail: (rule) => session.failures.add(rule),
    stopFailing: () => session.failures.clear(),
    takeFaults: () => session.faults.splice(0),
    isReady: () => functions.isReady,

    activity: () => ({
      syncs: session.log.length,
      undoSteps: session.undo.counts.steps,
      undoCleared: session.undo.counts.cleared,
      functionCalls: functions.counts.calls,
      cancellations: functions.counts.cancelled,
      log: session.log,
    }),

    resetActivity() {
      session.log = [];
      session.undo.counts = { steps: 0, cleared: 0 };
      functions.counts = { calls: 0, cancelled: 0 };
    },

    reopen() {
      session.restart();
      functions.restart();
      session.frame.load();
    },

    manifestFaults: (xml) => readManifest(xml).faults,
    metadataFaults: (json) => readMetadata(json).faults,
  };
}
