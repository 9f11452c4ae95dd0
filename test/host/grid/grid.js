import * as U from "univer";

export const UNIT = "workbook";
const CORNER = { top: 0, left: 0, bottom: 0, right: 0 };
const ENGINE = [U.UniverFormulaEnginePlugin, U.UniverSheetsPlugin, U.UniverSheetsFormulaPlugin];

export const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

export const toRange = ({ top, left, bottom, right }) => ({
  startRow: top,
  startColumn: left,
  endRow: bottom,
  endColumn: right,
});

export const toArea = (range) => ({
  top: range.startRow,
  left: range.startColumn,
  bottom: range.endRow,
  right: range.endColumn,
});

export function selectionOf(area) {
  const { top, left } = area;
  const first = toRange({ top, left, bottom: top, right: left });
  return { range: toRange(area), primary: { ...first, actualRow: top, actualColumn: left } };
}

/** An empty sheet. Univer pays for every row, so sheets start small and grow on demand. */
export function blankSheet(name) {
  const id = `{${crypto.randomUUID().toUpperCase()}}`;
  const size = { rowCount: 1000, columnCount: 52, defaultColumnWidth: 88, defaultRowHeight: 22 };
  return U.mergeWorksheetSnapshotWithDefault({ id, name, ...size });
}

/** Univer, which stores and calculates the cells. It draws them only if given a container. */
export class Grid {
  #selections = new Map();
  #isCommanding = false;

  constructor(sheetNames, container) {
    const univer = new U.Univer({
      theme: U.defaultTheme,
      locale: "enUS",
      locales: { enUS: U.english },
    });
    const look = { toolbar: false, disableForceStringAlert: true, disableTextFormatAlert: true };
    const sheets = { disableForceStringAlert: true, disableForceStringMark: true };
    for (const entry of U.UniverSheetsCorePreset({ container, ...look, sheets }).plugins) {
      const [plugin, config] = [entry].flat();
      if (container || ENGINE.includes(plugin)) univer.registerPlugin(plugin, config);
    }
    const blanks = sheetNames.map(blankSheet);
    this.dispose = () => univer.dispose();
    this.isDrawn = Boolean(container);
    this.injector = univer.__getInjector();
    this.workbook = univer.createUnit(U.UniverInstanceType.UNIVER_SHEET, {
      id: UNIT,
      locale: "enUS",
      sheetOrder: blanks.map(({ id }) => id),
      sheets: Object.fromEntries(blanks.map((sheet) => [sheet.id, sheet])),
    });
    this.commands = this.injector.get(U.ICommandService);
    this.commands.beforeCommandExecuted(({ id, params }) => {
      if (id === "sheet.operation.set-selections") this.#holdSelection(params);
    });
  }

  /** Univer's commands select the cells that they move. Excel's API leaves the selection alone. */
  #holdSelection(params) {
    const selections = this.#selections.get(params.subUnitId) ?? [selectionOf(CORNER)];
    if (this.#isCommanding) Object.assign(params, { selections, reveal: false });
    else this.#selections.set(params.subUnitId, params.selections);
  }

  /** Univer starts calculating once it has drawn, which an undrawn grid has to be told. */
  async start() {
    const lifecycle = this.injector.get(U.LifecycleService);
    if (this.isDrawn) await lifecycle.onStage(U.LifecycleStages.Rendered);
    else lifecycle.stage = U.LifecycleStages.Rendered;
    if (!this.isDrawn) lifecycle.stage = U.LifecycleStages.Steady;
  }

  mutate(id, params) {
    if (!this.commands.syncExecuteCommand(id, { unitId: UNIT, ...params })) {
      throw new Error(`Univer refused ${id}.`);
    }
  }

  /** A command is a mutation together with its effects on formulas. */
  async command(id, params) {
    this.#isCommanding = true;
    const isDone = await this.commands
      .executeCommand(id, { unitId: UNIT, ...params })
      .finally(() => (this.#isCommanding = false));
    if (!isDone) throw new Error(`Univer refused ${id}.`);
  }

  listen(listener) {
    this.commands.onCommandExecuted(({ id, params }, options) => listener(id, params, options));
  }

  get #trigger() {
    return this.injector.get(U.FormulaCalculationTriggerService);
  }

  /** While it is set, only `recalculate` calculates anything. */
  set isManual(isManual) {
    const wasManual = this.#trigger._suppressed;
    this.#trigger._suppressed = isManual;
    if (wasManual && !isManual) this.recalculate();
  }

  /** Univer's public signal leaves out changes that are still queued, hence its private fields. */
  get isCalculating() {
    const trigger = this.#trigger;
    return (
      trigger._waitingCommandQueue.length > 0 ||
      trigger._hasPendingCalculation ||
      trigger._executionInProgress
    );
  }

  async calculated() {
    while (this.isCalculating) await pause(4);
  }

  /**
   * Waits for a calculation that has begun. If a formula is cleared during one, Univer still
   * writes its spill, which then stays as values.
   */
  async betweenCalculations() {
    while (this.#trigger._executionInProgress) await pause(1);
  }

  /** Calculates the given cells again, or every formula. */
  recalculate(cells) {
    const dirtyRanges = (cells ?? []).map(({ sheetId, row, column }) => ({
      unitId: UNIT,
      sheetId,
      range: toRange({ top: row, left: column, bottom: row, right: column }),
    }));
    const id = "formula.mutation.set-trigger-formula-calculation-start";
    const { _suppressed } = this.#trigger;
    this.#trigger._suppressed = false;
    this.commands.syncExecuteCommand(id, { dirtyRanges, forceCalculation: !cells });
    this.#trigger._suppressed = _suppressed;
  }

  /** A sheet's spilled cells and the ranges that they fill, each keyed by row and then column. */
  spills(sheetId) {
    const model = this.injector.get(U.FormulaDataModel);
    return {
      cells: model.getArrayFormulaCellData()[UNIT]?.[sheetId] ?? {},
      ranges: model.getArrayFormulaRange()[UNIT]?.[sheetId] ?? {},
    };
  }

  formulaAt(sheetId, row, column) {
    return this.injector.get(U.FormulaDataModel).getFormulaStringByCell(row, column, sheetId, UNIT);
  }
}
