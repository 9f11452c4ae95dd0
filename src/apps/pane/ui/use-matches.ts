import { useMemo } from "react";
import { nameKey } from "../../../cells";

/** Those of `rows` whose names hold the text, whatever its case or spacing. A whole name leads. */
export function useMatches(
  names: readonly string[],
  rows: readonly number[],
  text: string,
): readonly number[] {
  const wanted = nameKey(text);
  const isSearching = wanted !== "";
  const keys = useMemo(() => (isSearching ? names.map(nameKey) : []), [names, isSearching]);
  return useMemo(() => {
    if (!isSearching) return rows;
    const whole = rows.filter((row) => keys[row] === wanted);
    return whole.concat(rows.filter((row) => keys[row] !== wanted && keys[row].includes(wanted)));
  }, [rows, keys, wanted, isSearching]);
}
