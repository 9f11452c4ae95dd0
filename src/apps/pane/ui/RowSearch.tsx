import { Caption1, Input } from "@fluentui/react-components";
import { Search16Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { countText } from "../../../cells";

interface RowSearchProps {
  value: string;
  onChange(value: string): void;
  total: number;
  found: number;
}

/** So few rows are all in view at once. */
const FEW = 8;

/** Narrows a long list of rows by name. */
export function RowSearch({ value, onChange, total, found }: RowSearchProps): ReactElement | null {
  if (total <= FEW && value === "") return null;
  const count = `${countText(found)} of ${countText(total)}`;
  return (
    <Input
      size="small"
      aria-label="Find a row"
      placeholder="Find a row"
      value={value}
      onChange={(_, data) => onChange(data.value)}
      contentBefore={<Search16Regular />}
      contentAfter={
        <Caption1 role="status" wrap={false}>
          {value && count}
        </Caption1>
      }
    />
  );
}
