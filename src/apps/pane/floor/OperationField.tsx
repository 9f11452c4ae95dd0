import { Combobox, Field, Option, makeStyles } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { countText } from "../../../cells";
import type { Table } from "../../../read";
import { operationName } from "../board/words";

/** More than this are found by typing. */
const MOST_SHOWN = 40;

const useStyles = makeStyles({ box: { minWidth: 0, "> input": { minWidth: 0 } } });

export interface OperationFieldProps {
  table: Table;
  /** The rows to choose from, likeliest first. */
  rows: readonly number[];
  chosen?: number;
  onChoose(row: number | undefined): void;
}

export function OperationField({
  table,
  rows,
  chosen,
  onChoose,
}: OperationFieldProps): ReactElement {
  const [typed, setTyped] = useState("");
  const [isOpen, setOpen] = useState(false);
  const found = useMemo(() => {
    const words = typed.toLowerCase().split(/\s+/);
    return rows.filter((row) =>
      words.every((word) => operationName(table, row).toLowerCase().includes(word)),
    );
  }, [table, rows, typed]);
  return (
    <Field label="Operation">
      <Combobox
        freeform
        inlinePopup
        open={isOpen}
        onOpenChange={(_, data) => setOpen(data.open)}
        className={useStyles().box}
        placeholder="Type an order or a name"
        positioning={{ strategy: "fixed", autoSize: "height" }}
        value={chosen === undefined ? typed : operationName(table, chosen)}
        selectedOptions={chosen === undefined ? [] : [String(chosen)]}
        onChange={({ target }) => {
          setTyped(target.value);
          setOpen(true);
          onChoose(undefined);
        }}
        onOptionSelect={(_, { optionValue }) => optionValue && onChoose(Number(optionValue))}
      >
        {found.slice(0, MOST_SHOWN).map((row) => (
          <Option key={row} value={String(row)}>
            {operationName(table, row)}
          </Option>
        ))}
        {found.length > MOST_SHOWN && (
          <Option
            disabled
          >{`${countText(found.length - MOST_SHOWN)} more: type to find one`}</Option>
        )}
        {found.length === 0 && <Option disabled>No operation matches</Option>}
      </Combobox>
    </Field>
  );
}
