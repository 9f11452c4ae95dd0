import type { Table } from "../../../read/table/table";
import type { ShopSchedule } from "../../../report/chart/lanes";
import type { PlanProps } from "../tabs/plan/plan-props";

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
