import { Runtime } from "../api/runtime";
import { pause } from "../grid/grid";
import { ExcelError, refuse } from "../model/errors";
import { Batch } from "./batch";
import { messagesFor, visibilityMessage } from "./events";
import { Failures, isAddIns, isChange } from "./failures";
import { Undo } from "./undo";

export const PAYLOAD_LIMIT = 5 * 1024 * 1024;
export const bytesOf = (text) => new Blob([text]).size;

const DELAY_FOR_CELL_EDIT = 64;
const IN_CELL_EDIT_MODE = 5004;

/** Excel's side of the conversation with one add-in. */
export class Session {
  failures = new Failures();
  /** Objects that office.js has asked to keep between batches. */
  references = new Map();
  /** What the stand-in could not do, or caught the add-in doing against Microsoft's rules. */
  faults = [];
  /** `{ calls, changes, isGrouped, error?, bytes }` for each of the add-in's syncs. */
  log = [];
  isEditing = false;
  isPaneShown = true;
  runtime = new Runtime();
  /** Set by whoever runs the add-in's frame and its functions. */
  frame;
  functions;
  /** Called after each scripted change. */
  onChange = () => {};
  lastActivity = 0;
  #queue = Promise.resolve();
  #waiting = 0;
  #events = [];
  #ids = new WeakMap();
  #lastId = 0;

  constructor(book, options) {
    this.book = book;
    this.options = options;
    this.undo = new Undo(book, options);
    book.listeners.push((event, details) => this.#announce(event, details));
    book.grid.listen((id, params) => {
      if (id === "sheet.operation.set-cell-edit-visible") this.isEditing = params.visible;
    });
  }

  get isBusy() {
    return this.#waiting > 0 || this.book.grid.isCalculating || this.functions.isBusy;
  }

  fault(message) {
    this.faults.push(message);
    console.error(message);
  }

  referenceId(object) {
    if (!this.#ids.has(object)) this.#ids.set(object, `reference ${++this.#lastId}`);
    return this.#ids.get(object);
  }

  keep(object) {
    this.references.set(this.referenceId(object), object);
  }

  reference(id) {
    return this.references.get(id) ?? refuse("InvalidObjectPath", "The object was not tracked.");
  }

  /** Forgets what belonged to the add-in's last run. */
  restart() {
    this.references.clear();
    this.runtime = new Runtime();
    this.undo.forget();
  }

  showPane(isShown) {
    this.isPaneShown = isShown;
    this.frame.show(isShown);
    this.frame.send([visibilityMessage(isShown)]);
  }

  saveSettings(entries) {
    this.book.settings.clear();
    for (const [key, value] of entries) this.book.settings.set(key, value);
    this.undo.clear();
  }

  /** Runs one actor's change at a time, and none during a calculation. Its events follow it. */
  as(actor, change) {
    this.#waiting++;
    const done = this.#queue.then(async () => {
      await this.book.grid.betweenCalculations();
      this.book.actor = actor;
      try {
        return await change();
      } finally {
        this.book.actor = null;
        this.#waiting--;
        this.onChange();
        this.lastActivity = performance.now();
        setTimeout(() => this.#sendEvents());
      }
    });
    this.#queue = done.catch(() => {});
    return done;
  }

  #announce(event, details) {
    if (!this.runtime.enableEvents) return;
    this.#events.push([event, details]);
    if (this.book.actor === null) setTimeout(() => this.#sendEvents());
  }

  #sendEvents() {
    if (this.book.actor !== null) return;
    for (const [event, details] of this.#events.splice(0)) {
      this.lastActivity = performance.now();
      this.frame?.send(messagesFor(event, details));
      if (event === "SelectionChanged") this.frame?.sendSelectionChanged();
    }
  }

  /** Answers a context.sync() with `{ status, body? }`. */
  async answer({ body, flags, undoGroup }) {
    const batch = new Batch(this, JSON.parse(body), undoGroup);
    const paths = Object.values(batch.request.ObjectPaths);
    // Results of functions, and the like, go to services that do not wait for the user.
    if (paths.some(({ ObjectPathType }) => ObjectPathType === 2)) {
      return { status: 0, body: JSON.stringify(await batch.run()) };
    }
    if (this.isEditing && !(flags & DELAY_FOR_CELL_EDIT)) return { status: IN_CELL_EDIT_MODE };
    while (this.isEditing) await pause(20);
    const reply = await this.as("add-in", () => this.#run(batch, bytesOf(body)));
    return { status: 0, body: reply };
  }

  async #run(batch, bytes) {
    let reply;
    try {
      if (bytes > PAYLOAD_LIMIT) refuse("RequestPayloadSizeLimitExceeded", `${bytes} bytes came.`);
      if (batch.undoGroup) this.failures.check("mergeUndoGroup", true);
      reply = JSON.stringify(await batch.run());
      if (bytesOf(reply) > PAYLOAD_LIMIT) {
        throw new ExcelError("ResponsePayloadSizeLimitExceeded", `${reply.length} bytes were due.`);
      }
    } catch (error) {
      reply = JSON.stringify(batch.fail(error));
    }
    const { calls, error } = batch;
    const changes = (error ? calls.slice(0, -1) : calls).filter(isChange);
    const isGrouped = Boolean(batch.undoGroup);
    if (error || calls.some(isAddIns)) this.log.push({ calls, changes, isGrouped, error, bytes });
    this.undo.didChange(changes);
    return reply;
  }
}
