import { areaOf, messageOf, sameData, sheetPrefix } from "../../../cells";
import {
  ActionRefused,
  applyEdits,
  checkEdits,
  EDITING_A_CELL,
  failureCode,
  forgetTable,
  MINIMUM_API,
  probeDateSystem,
  RANGE_NAMES,
  readTable,
  selectArea,
  setOptions,
  SheetChanged,
  supports,
  surveyWorkbook,
  TableGone,
  takeTime,
  watchWorkbook,
  type Catalog,
  type OptionValues,
  type SheetEdit,
  type Snapshot,
} from "../../../hosts/excel";
import { CallWatch } from "./call-watch";
import { haveSameInputs, kindOf } from "./requests";
import { reviewQuickly, Search, withFound, type Origin } from "./reviews";
import { holdsPlan } from "./standing";
import type { Open, Store } from "./store";
import type { Confirmation } from "./workspace";

/** Milliseconds of quiet after an edit before the table is read again. */
const SETTLE = 250;

/** Excel does not say when the editing of a cell is abandoned, so the pane asks again. */
const RETRY = 1000;

/** Keeps the store in step with the workbook. Only one thing at a time touches the open table. */
export class Session {
  private queue: Promise<unknown> = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;
  private isShown = true;
  /** The table to follow. It outlasts `open`, so that undoing a deletion brings the table back. */
  private id?: number;
  private searching?: Search;
  /** Settles when the latest search has ended, however it did. */
  private searched?: Promise<unknown>;
  private readonly callWatch: CallWatch;

  constructor(readonly store: Store) {
    this.callWatch = new CallWatch(store);
  }

  /** Runs work once all earlier work has ended. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Makes first contact with Excel, or reads the open table again. Never rejects. */
  readonly connect = (): Promise<void> =>
    this.inTurn(async () => {
      let { catalog } = this.store.get();
      try {
        if (!catalog) catalog = await this.greet();
        await this.reread();
        this.store.set({ trouble: undefined });
      } catch (error) {
        this.store.set({ catalog });
        const isEditing = failureCode(error) === EDITING_A_CELL;
        if (isEditing) this.refreshIn(RETRY);
        if (error instanceof TableGone) {
          this.searching?.end();
          this.store.set({ catalog: error.catalog, open: undefined });
        }
        if (!isEditing || !this.store.get().open) this.store.set({ trouble: messageOf(error) });
      }
    });

  private async greet(): Promise<Catalog> {
    const host = typeof Office === "undefined" ? undefined : (await Office.onReady()).host;
    if (host !== ("Excel" as unknown)) {
      throw new Error("This page is OptD's task pane. Open it from the Home tab in Excel.");
    }
    if (!supports(MINIMUM_API)) {
      throw new Error(
        `This Excel is too old for the pane, which needs ExcelApi ${MINIMUM_API}. ` +
          "Update Excel, or use the =OPTD() formula.",
      );
    }
    const { catalog, likeliest, isSheetUsed } = await surveyWorkbook();
    this.id = likeliest;
    this.store.set({ isSheetUsed });
    await probeDateSystem();
    await watchWorkbook((sheetId) => this.onChange(sheetId));
    return catalog;
  }

  private async reread(): Promise<void> {
    const { id } = this;
    if (id === undefined) return this.store.set({ catalog: (await surveyWorkbook()).catalog });
    await this.adopt(await readTable(id, this.snapshot));
  }

  private get snapshot(): Snapshot | undefined {
    return this.store.get().open?.snapshot;
  }

  get open(): Open {
    const { open } = this.store.get();
    if (!open) throw new ActionRefused("The table has been deleted, so nothing was written.");
    return open;
  }

  setShown(isShown: boolean): void {
    if (isShown === this.isShown) return;
    this.isShown = isShown;
    this.refreshIn(0);
  }

  private onChange(sheetId?: string): void {
    const { snapshot } = this;
    const sheet = snapshot?.catalog.sheets.find(({ id }) => id === sheetId)?.name;
    const parts = Object.values(snapshot?.remembered.parts ?? {});
    const calls = this.store.get().calls?.map(({ cell }) => cell) ?? [];
    const isOurs = !sheet || [...parts, ...calls].some((area) => area?.sheet === sheet);
    if (sheetId === undefined || (this.id !== undefined && isOurs)) this.refreshIn(SETTLE);
  }

  private refreshIn(delay: number): void {
    clearTimeout(this.timer);
    if (this.isShown) this.timer = setTimeout(this.connect, delay);
  }

  /** Shows a snapshot, reviewing it only if its cells have changed. Call it in turn. */
  async adopt(snapshot: Snapshot): Promise<Open> {
    const open = await this.show(snapshot);
    this.callWatch.refresh();
    return open;
  }

  private async show(snapshot: Snapshot): Promise<Open> {
    const { id } = snapshot.remembered;
    const isSameTable = id === this.snapshot?.remembered.id;
    if (isSameTable && sameData(this.snapshot, snapshot)) return this.open;
    const isUnchanged = isSameTable && sameData(this.snapshot?.request, snapshot.request);
    const cycleCount = isSameTable ? this.store.get().cycleCount : 1;
    const known = isSameTable ? this.open.review.table : undefined;
    const quick = isUnchanged ? undefined : await reviewQuickly(snapshot, cycleCount, known);
    // A search may have shown a better plan meanwhile. It stands for as long as its inputs do.
    const before = isSameTable ? this.store.get().open : undefined;
    let open = quick ?? { ...this.open, snapshot };
    const isSame = before && (!quick || haveSameInputs(before, quick));
    if (quick && isSame && before.searches > 0)
      open = withFound(quick, before.review, before.searches);
    if (quick) this.searching?.follow(open);
    const { summary, form } = this.store.get();
    this.id = id;
    // Once there is a plan again, an error about the lack of one would mislead.
    if (open.review.schedule && !before?.review.schedule) this.store.set({ error: undefined });
    this.store.set({
      ...{ catalog: snapshot.catalog, open, cycleCount, trouble: undefined },
      summary: isSame ? summary : undefined,
      form: isSameTable ? form : undefined,
    });
    return open;
  }

  /** Reads the open table now: the pane hears of an edit only a moment after it is made. */
  readAfresh(): Promise<Open> {
    return this.update(() => readTable(this.open.snapshot.remembered.id, this.open.snapshot));
  }

  /** Brings a Now that a formula gives up to the present. */
  async takeTime(): Promise<void> {
    const { snapshot } = await this.inTurn(async () => this.open);
    if (snapshot.clock) await takeTime(snapshot).then(() => this.readAfresh());
  }

  /** Runs something that ends by reading a table, and shows that table. */
  update(work: () => Promise<Snapshot>): Promise<Open> {
    return this.inTurn(async () => {
      try {
        return await this.adopt(await work());
      } catch (error) {
        if (!(error instanceof SheetChanged)) return this.catchUp(error);
        await this.adopt(error.snapshot);
        throw error;
      }
    });
  }

  /** Passes a failure on. Its cause may be a change that Excel did not tell of, so it reads again. */
  private readonly catchUp = (error: unknown): never => {
    if (this.id !== undefined) this.refreshIn(0);
    throw error;
  };

  /** Performs a change to the open table, and shows the outcome. */
  act(label: string, work: (snapshot: Snapshot) => Promise<Snapshot>): Promise<void> {
    return this.store.perform(label, () => this.update(() => work(this.open.snapshot)));
  }

  /** Leaves the start page for the table that `work` reads. */
  choose(label: string, work: () => Promise<Snapshot>): Promise<void> {
    return this.store.perform(label, async () => {
      await this.update(work);
      this.store.set({ isChoosing: false });
    });
  }

  forget(id: number): Promise<void> {
    return this.inTurn(async () => {
      const catalog = await forgetTable(id);
      if (id === this.id) {
        this.id = undefined;
        this.searching?.end();
        this.store.set({ open: undefined, trouble: undefined });
      }
      this.store.set({ catalog });
    });
  }

  setOptions(values: OptionValues): Promise<void> {
    const kind = kindOf(this.open.request, this.open.review.table);
    return this.act("Setting the option", (now) => setOptions(now, values, kind));
  }

  /** Makes edits that were worked out `from` a request, asking first if a formula would suffer. */
  async edit(
    wanted: readonly SheetEdit[],
    from = this.open.request,
    asked?: Confirmation,
  ): Promise<Open> {
    const base = this.open.snapshot;
    if (RANGE_NAMES.some((name) => !sameData(from[name], base.request[name]))) {
      throw new SheetChanged(base);
    }
    const { edits, question } = await checkEdits(base, wanted, asked).catch(this.catchUp);
    if (question) await this.store.insist(question);
    return this.update(() => applyEdits(base, edits));
  }

  /** Searches for the open table's best plan, outside the queue and in place of any other search. */
  async search(
    cycleCount: number,
    origin: Origin = "written",
    stop = new AbortController(),
  ): Promise<Open> {
    this.searching?.end();
    const search = (this.searching = new Search(this.store, this.open));
    const result = search.run(origin, cycleCount, stop);
    this.searched = result.catch(() => undefined);
    try {
      return await result;
    } finally {
      if (this.searching === search) this.searching = undefined;
    }
  }

  /** The open table as its cells are now, with cells for its options, and with no mere preview. */
  async fullPlan(): Promise<Open> {
    await this.searched;
    if (!holdsPlan(await this.readAfresh())) await this.takeTime();
    let { open } = this;
    if (!open.request.optionCells) {
      const { snapshot, request, review } = open;
      open = await this.update(() => setOptions(snapshot, {}, kindOf(request, review.table)));
    }
    return open.isPreview && !holdsPlan(open) ? this.search(this.store.get().cycleCount) : open;
  }

  readonly setCycleCount = (cycleCount: number): void =>
    void this.store.perform("Working out the cycles", () =>
      this.open.searches > 0
        ? this.search(cycleCount)
        : this.inTurn(async () => {
            const { snapshot, review } = this.open;
            const open = await reviewQuickly(snapshot, cycleCount, review.table);
            this.store.set({ open, cycleCount });
          }),
    );

  readonly select = (cell: string): void => {
    const prefix = cell.includes("!") ? "" : sheetPrefix(this.open.snapshot.table.area.sheet);
    const area = areaOf(prefix + cell);
    if (area) void this.store.perform("Selecting", () => selectArea(area).catch(this.catchUp));
  };
}
