import { messageOf } from "../../../cells";
import type { Call, Catalog, Snapshot } from "../../../hosts/excel";
import type { Confirmation, FloorForm, Reviewed } from "./workspace";

/** The table that the pane is showing. */
export interface Open extends Reviewed {
  readonly snapshot: Snapshot;
  /** How many searches have been made of these inputs. */
  readonly searches: number;
  /** The review is a quick one, and a search may do better. */
  readonly isPreview: boolean;
}

export interface Activity {
  readonly label: string;
  /** Ends a search, which keeps the best plan that it has. */
  stop?(): void;
}

export interface Change {
  readonly name: string;
  readonly text: string;
}

/** What the last Solve did. */
export interface SolveSummary {
  readonly text: string;
  /** The orders that became late or on time, and then the rows that moved. */
  readonly changes: readonly Change[];
}

export interface State {
  /** Undefined until Excel has answered. */
  readonly catalog?: Catalog;
  readonly open?: Open;
  /** Whether the active sheet held anything when the pane opened. */
  readonly isSheetUsed?: boolean;
  /** The user has left the open table for the start page. */
  readonly isChoosing: boolean;
  readonly cycleCount: number;
  /** What is under way, latest last. */
  readonly tasks: readonly Activity[];
  /** Why the last action failed. */
  readonly error?: string;
  /** Why the pane cannot follow the workbook just now. */
  readonly trouble?: string;
  readonly summary?: SolveSummary;
  /** The workbook's OPTD formulas, as last seen. */
  readonly calls?: readonly Call[];
  /** The form that is open. */
  readonly form?: FloorForm;
  readonly asking?: Confirmation & { answer(isAgreed: boolean): void };
}

/** The user said no, or cancelled. It ends an action and is not shown. */
export class Declined extends Error {}

/** The pane's state, and the two ways in which an action talks to the user. */
export class Store {
  private state: State = { isChoosing: false, cycleCount: 1, tasks: [] };
  private readonly listeners = new Set<() => void>();

  readonly get = (): State => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }

  /** Lists a task for as long as its work takes. */
  async during<T>(task: Activity, work: () => Promise<T>): Promise<T> {
    this.set({ tasks: [...this.state.tasks, task] });
    try {
      return await work();
    } finally {
      this.set({ tasks: this.state.tasks.filter((other) => other !== task) });
    }
  }

  readonly perform = async (label: string, action: () => Promise<unknown>): Promise<void> => {
    this.set({ error: undefined });
    try {
      await this.during({ label }, action);
    } catch (error) {
      if (!(error instanceof Declined)) this.set({ error: messageOf(error) });
    }
  };

  readonly confirm = (question: Confirmation | string): Promise<boolean> => {
    this.state.asking?.answer(false);
    const asked =
      typeof question === "string"
        ? { title: "Are you sure?", message: question, action: "Continue" }
        : question;
    return new Promise((resolve) => {
      const answer = (isAgreed: boolean): void => {
        this.set({ asking: undefined });
        resolve(isAgreed);
      };
      this.set({ asking: { ...asked, answer } });
    });
  };

  /** Asks, and ends the action unless the user agrees. */
  async insist(question: Confirmation): Promise<void> {
    if (!(await this.confirm(question))) throw new Declined();
  }
}
