/** The tables in a Markdown text, as rows of trimmed cells with the header first. */
export function tablesIn(text: string): string[][][] {
  const cellsOf = (line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim());
  return text
    .match(/(^\|.*\n)+/gm)
    .map((table) => table.trim().split("\n").toSpliced(1, 1).map(cellsOf));
}
