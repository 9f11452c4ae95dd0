import { registerFunction } from "../grid/functions";
import { cellAt, contains, isOnSheet, sized } from "../model/area";
import { bytesOf, PAYLOAD_LIMIT } from "../wire/session";
import { CellError, valuesFor } from "./arguments";
import { errorResult, resultOf } from "./results";

const [CATEGORY, INVOKE, CANCEL] = [1, 1000, 1001];
const [CANCELABLE, TAKES_ERRORS] = [1, 4];
const BUSY = errorResult("#BUSY!");

const keyOf = ({ sheetId, row, column }) => `${sheetId} ${row} ${column}`;

/**
 * Runs an add-in's custom functions. As in Excel, a cell shows #BUSY! while its call is out,
 * the rest of the workbook goes on calculating, and the cell is calculated again with the answer.
 */
export class CustomFunctions {
  /** How many calls have been made and cancelled. */
  counts = { calls: 0, cancelled: 0 };
  #lastId = 0;
  /** Calls that are out, by id. */
  #pending = new Map();
  /** Messages held back until the add-in is ready; null once it is. */
  #outbox = [];
  /** For each cell with a custom function: `{ cell, calls }`, the calls by their arguments. */
  #cells = new Map();
  /** The calls that the current calculation has used, by cell. */
  #used = new Map();

  constructor(session, functions) {
    this.session = session;
    this.book = session.book;
    this.functions = functions;
    for (const metadata of functions) {
      registerFunction(this.book.grid, metadata, (cell, args) =>
        this.#evaluate(metadata, cell, args),
      );
    }
    this.book.resultFormat = (sheetId, row, column) => this.#formatAt(sheetId, row, column);
    this.book.grid.listen((id, params) => {
      const isOver = id.endsWith("calculation-notification") && !params.stageInfo;
      if (isOver) this.#dropUnused();
    });
  }

  get isBusy() {
    return this.#pending.size > 0;
  }

  get isReady() {
    return this.#outbox === null;
  }

  ready() {
    const messages = this.#outbox ?? [];
    this.#outbox = null;
    if (messages.length > 0) this.session.frame.send(messages);
  }

  /** Holds calls back for an add-in that is being loaded afresh. */
  restart() {
    this.#outbox = [];
    this.#pending.clear();
    this.recalculate();
  }

  recalculate() {
    for (const { calls } of this.#cells.values()) calls.forEach((call) => this.#cancel(call));
    this.#cells.clear();
    this.book.grid.recalculate();
  }

  /** The message that hovering over a cell's error would show. */
  messageAt(cell) {
    const calls = [...(this.#cells.get(keyOf(cell))?.calls.values() ?? [])];
    return calls.find(({ result }) => result?.message)?.result.message;
  }

  /** Calls a function as a formula in `cell` would, and gives what that would show. */
  call(name, args, cell) {
    const metadata = this.functions.find(({ formulaName }) => formulaName === name.toUpperCase());
    if (!metadata) return errorResult("#NAME?");
    return new Promise((resolve) => {
      const call = this.#start(metadata, cell, args, resolve);
      if (call.result) resolve(call.result);
    });
  }

  settle(report) {
    const call = this.#pending.get(report[0]);
    if (!call) return;
    this.#pending.delete(call.id);
    const { fault, ...result } = resultOf(report, call.metadata, this.session.options.supports);
    if (fault) this.session.fault(fault);
    call.result = result;
    call.onResult(result);
  }

  /** Univer would make a result's format the cell's own, so results keep theirs here. */
  #formatAt(sheetId, row, column) {
    for (const { cell, calls } of this.#cells.values()) {
      for (const { result } of cell.sheetId === sheetId ? calls.values() : []) {
        const [r, c] = [row - cell.row, column - cell.column];
        const format = result?.formats?.[r]?.[c];
        const shown = format && this.book.sheetById(sheetId).cells.reader()(row, column);
        if (format && Math.abs(shown - result.values[r][c]) < 1e-9) return format;
      }
    }
    return undefined;
  }

  #send(type, body) {
    const message = [CATEGORY, type, "", body];
    if (this.#outbox) this.#outbox.push(message);
    else this.session.frame?.send([message]);
  }

  #invocation({ options, ...metadata }, id, cell, args) {
    const { blanks, supports } = this.session.options;
    const values = valuesFor(metadata, args, blanks === "zero" ? 0 : null);
    const addressOf = ({ sheetId, area }) => this.book.sheetById(sheetId).address(area);
    const address = addressOf({ ...cell, area: cellAt(cell.row, cell.column) });
    const addresses = metadata.parameters.map((_, i) => (args[i]?.area ? addressOf(args[i]) : ""));
    const hasAddresses =
      options.requiresParameterAddresses && supports("CustomFunctionsRuntime", "1.3");
    return JSON.stringify([
      id,
      metadata.id,
      values,
      options.requiresAddress ? address : null,
      (options.cancelable ? CANCELABLE : 0) | (metadata.takesErrors ? TAKES_ERRORS : 0),
      hasAddresses ? addresses : null,
    ]);
  }

  #start(metadata, cell, args, onResult) {
    const call = { id: ++this.#lastId, metadata, onResult };
    try {
      const body = this.#invocation(metadata, call.id, cell, args);
      if (bytesOf(body) > PAYLOAD_LIMIT) throw new CellError("#CALC!", "");
      this.counts.calls++;
      this.#pending.set(call.id, call);
      this.#send(INVOKE, body);
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      call.result = errorResult(error.code, error.message || undefined);
    }
    return call;
  }

  #cancel(call) {
    if (!this.#pending.delete(call.id) || !call.metadata.options.cancelable) return;
    this.counts.cancelled++;
    this.#send(CANCEL, JSON.stringify({ invocationId: call.id }));
  }

  #evaluate(metadata, cell, args) {
    const key = keyOf(cell);
    if (!this.#cells.has(key)) this.#cells.set(key, { cell, calls: new Map() });
    const { calls } = this.#cells.get(key);
    const signature = JSON.stringify([metadata.id, args]);
    if (!calls.has(signature)) {
      calls.set(
        signature,
        this.#start(metadata, cell, args, (result) => this.#show(cell, result)),
      );
    }
    const call = calls.get(signature);
    this.#used.set(key, (this.#used.get(key) ?? new Set()).add(call));
    return this.#spillsInTable(metadata, cell, call.result)
      ? errorResult("#SPILL!")
      : (call.result ?? BUSY);
  }

  #show(cell, { values }) {
    const area = sized(cell.row, cell.column, values.length, values[0].length);
    const sheet = this.book.sheetById(cell.sheetId);
    if (!sheet.exists) return;
    if (isOnSheet(area)) sheet.cells.growTo(area);
    this.book.grid.recalculate([cell]);
  }

  #spillsInTable({ formulaName }, { sheetId, row, column }, result) {
    if (!result || result.values.length * result.values[0].length === 1) return false;
    const sheet = this.book.sheetById(sheetId);
    const isOutermost = sheet.cells
      .formula(row, column)
      ?.toUpperCase()
      .startsWith(`=${formulaName}(`);
    return isOutermost && sheet.tables.some(({ area }) => contains(area, cellAt(row, column)));
  }

  /** Cancels and forgets calls whose arguments have changed or whose formula has gone. */
  #dropUnused() {
    for (const [key, { cell, calls }] of this.#cells) {
      const sheet = this.book.sheetById(cell.sheetId);
      const hasFormula = sheet.exists && sheet.cells.formula(cell.row, cell.column);
      const used = hasFormula ? this.#used.get(key) : new Set();
      for (const [signature, call] of calls) {
        if (!used || used.has(call)) continue;
        this.#cancel(call);
        calls.delete(signature);
      }
      if (calls.size === 0) this.#cells.delete(key);
    }
    this.#used.clear();
  }
}
