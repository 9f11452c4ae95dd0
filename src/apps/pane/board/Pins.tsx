import { Button, Link } from "@fluentui/react-components";
import { PinOff16Regular } from "@fluentui/react-icons";
import { useMemo, type ReactElement } from "react";
import { isBlank } from "../../../cells";
import { rowKeysOf } from "../../../edit";
import { locate, type Field, type Table } from "../../../read";
import { momentText } from "../../../report";
import { useWorkspace } from "../state/workspace";
import { Section, useLayout } from "../ui/Layout";
import { ShortList, useListStyles } from "./ShortList";
import { operationName } from "./words";

const MOST_PINS = 5;

/** The pinned operations. They are read from the cells, since a pin may leave no plan to draw. */
export function Pins(props: { table: Table; onChoose?(row: number): void }): ReactElement | null {
  const [list, layout] = [useListStyles(), useLayout()];
  const { request, review, select, unpin } = useWorkspace();
  const { table, onChoose = (row) => select(locate(table, "fixedStart", row)!) } = props;
  const pinned = useMemo(() => {
    const { gridRow, columnOf } = table.layout;
    if (request.routings || columnOf.fixedStart === undefined) return [];
    const has = (row: number, field: Field): boolean =>
      !isBlank(request.table.cells[gridRow[row]][columnOf[field] ?? -1]);
    return [...table.names.keys()].filter(
      (row) => has(row, "fixedStart") && !has(row, "actualStart"),
    );
  }, [request, table]);
  if (pinned.length === 0) return null;
  const render = (row: number): ReactElement => {
    const [name, start] = [operationName(table, row), review.schedule?.rows[row].start];
    return (
      <div className={layout.spread}>
        <div className={layout.text}>
          <Link className={list.name} onClick={() => onChoose(row)}>
            {name}
          </Link>{" "}
          {typeof start === "number" && (
            <span className={layout.hint}>at {momentText(table.scale, start)}</span>
          )}
        </div>
        <Button
          size="small"
          className={list.figure}
          icon={<PinOff16Regular />}
          aria-label={`Unpin ${name}`}
          onClick={() => unpin(rowKeysOf(request, table).keyOf(row))}
        >
          Unpin
        </Button>
      </div>
    );
  };
  return (
    <Section title="Pinned">
      <ShortList label="Pins" items={pinned} most={MOST_PINS} render={render} />
    </Section>
  );
}
