import { useLayoutEffect, useRef, type ReactElement } from "react";
import type { Table } from "../../../read";
import type { ShopSchedule } from "../../../report";
import { useSearching } from "../state/use-session";
import type { PlanProps } from "../tabs/plan/plan-props";
import { useLayout } from "../ui/Layout";
import { Lanes } from "./Lanes";
import { Loads } from "./Loads";
import { Pins } from "./Pins";
import { LateOrders, Standing } from "./Standing";

/** A job table's plan: what is late and why, the lanes, and what each resource does next. */
export function Board(own: PlanProps & { table: Table; chosen: number }): ReactElement {
  const layout = useLayout();
  const isSearching = useSearching();
  const hasDues = !own.table.jobs?.isDueAtStart;
  const props = { ...own, schedule: own.schedule as ShopSchedule, hasDues, isSearching };

  // Orders join and leave the late ones with every better plan, which would shake the lanes.
  const top = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { style, offsetHeight } = top.current!;
    style.height = isSearching ? `${offsetHeight}px` : "";
    style.overflowY = isSearching ? "auto" : "";
  }, [isSearching]);

  return (
    <>
      <div ref={top}>
        <div className={layout.stack}>
          <Standing {...props} />
          {hasDues && <LateOrders {...props} />}
        </div>
      </div>
      <Lanes {...props} />
      <Pins table={own.table} onChoose={own.onChoose} />
      <Loads {...props} />
    </>
  );
}
