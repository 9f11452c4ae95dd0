import type { Table } from "../../../read";
import type { Lane, ShopSchedule, Timeline, Track } from "../../../report";
import type { PlanProps } from "../tabs/plan/plan-props";
import type { Frame } from "../tabs/plan/use-frame";

/** What every part of the board is given. `onChoose(-1)` chooses nothing. */
export interface BoardProps extends PlanProps {
  schedule: ShopSchedule;
  table: Table;
  /** The chosen row, or -1. */
  chosen: number;
  /** False where no order has a Due, so that the aim is a short plan and nothing is late. */
  hasDues: boolean;
  isSearching: boolean;
}

/** What all lanes are drawn from. */
export interface Drawing {
  readonly schedule: ShopSchedule;
  readonly table: Table;
  readonly hasDues: boolean;
  readonly frame: Frame;
  readonly track: Track;
  readonly timeline: Timeline;
  readonly chosen: number;
  /** The rows that hold up the chosen one. */
  readonly chain: ReadonlySet<number>;
  readonly shortOrders: readonly string[];
}

export interface LaneProps {
  lane: Lane;
  drawing: Drawing;
}
