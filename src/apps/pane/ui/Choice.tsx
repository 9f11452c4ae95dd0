import { Dropdown, Option, makeStyles, type DropdownProps } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useLayout } from "./Layout";

export interface Item {
  readonly value: string;
  readonly label: string;
  readonly hint?: string;
}

export interface ChoiceProps extends Pick<DropdownProps, "size" | "aria-label" | "placeholder"> {
  items: readonly Item[];
  /** One that is not among the items, such as a misspelling in a cell, is shown as it is. */
  value: string;
  onChoose(value: string): void;
}

const useStyles = makeStyles({ box: { minWidth: 0, width: "100%" }, wide: { width: "290px" } });

/** Hints need more room than the box has, and a pane has none to the side. */
const WIDE_LIST: DropdownProps["positioning"] = {
  align: "end",
  matchTargetSize: undefined,
  autoSize: "height",
  fallbackPositions: ["above-end"],
  overflowBoundaryPadding: 8,
};

/** Unlike a plain select, this does not choose as the arrow keys pass, which would write a cell. */
export function Choice({ items, value, onChoose, ...rest }: ChoiceProps): ReactElement {
  const [styles, layout] = [useStyles(), useLayout()];
  const label = items.find((item) => item.value === value)?.label ?? value;
  const hasHints = items.some(({ hint }) => hint);
  return (
    <Dropdown
      {...rest}
      className={styles.box}
      value={label}
      button={{ children: <span className={layout.clipped}>{label || rest.placeholder}</span> }}
      selectedOptions={[value]}
      positioning={hasHints ? WIDE_LIST : undefined}
      listbox={hasHints ? { className: styles.wide } : undefined}
      onOptionSelect={(_, { optionValue = value }) =>
        optionValue !== value && onChoose(optionValue)
      }
    >
      {items.map((item) => (
        <Option key={item.value} value={item.value} text={item.label}>
          <div>
            {item.label}
            {item.hint && <p className={layout.hint}>{item.hint}</p>}
          </div>
        </Option>
      ))}
    </Dropdown>
  );
}
