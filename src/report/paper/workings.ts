import { requiredStart, solveMinmax, startFor } from "../../engines";
import { isMachine, linksInto, penaltyAt, planOf, tidy, tidyPenalty } from "../../model";
import { resultCell, type ResultGrid } from "../grids";
import type { PaperNarrator } from "./narrator";

const EMPTY = "∅";

/** Names stand in the first two columns, times in the next three, and a penalty in the last. */
const WIDTH = 6;

type Line = (string | number | null)[];

/** The paper's tables for a machine table, in its notation, as far as they go where no plan exists. */
export function workingsGrid(say: PaperNarrator): ResultGrid {
  const { model } = say;
  const { problem, lowest, highest, tolerance } = model;
  const { names } = say.table;
  const time = (value: number): string | number =>
    say.value(tidy(model, value)) ?? (Number.isNaN(value) ? "" : value > 0 ? "∞" : "−∞");
  const setOf = (rows: readonly number[]): string =>
    rows.length > 0 ? `{${rows.map((row) => names[row]).join(", ")}}` : EMPTY;
  const rows = names.map((_, row) => row);
  const machines = rows.filter((row) => isMachine(problem, row));
  const limited = rows.filter((row) => problem.nextEarliest[row] > -Infinity);
  const linksOf = (row: number): { index: number; feeder: number; start: number }[] =>
    linksInto(problem.links, row)
      .map(({ index, feeder }) => ({
        index,
        feeder,
        start: lowest[feeder] > highest[feeder] + tolerance ? NaN : startFor(model, row, index),
      }))
      .sort((one, other) => one.feeder - other.feeder);

  const tables: Line[][] = [
    [
      ["j", "", "h_j", "H_j"],
      ...machines.map((row) => [
        names[row],
        lowest[row] > highest[row] + tolerance ? EMPTY : "",
        time(lowest[row]),
        time(highest[row]),
      ]),
    ],
    [
      ["i", "j", "V_ij from", "V_ij to", "x_j(i)", "φ_j(i)"],
      ...limited.flatMap((row) =>
        linksOf(row).map(({ index, feeder, start }): Line => {
          if (Number.isNaN(start)) return [names[row], names[feeder], EMPTY];
          const range = [requiredStart(model, row, index), highest[feeder], start].map(time);
          return [
            names[row],
            names[feeder],
            ...range,
            tidyPenalty(penaltyAt(model, feeder, tidy(model, start))),
          ];
        }),
      ),
    ],
    [
      ["i", "R_i"],
      ...limited.map((row) => [
        names[row],
        setOf(linksOf(row).flatMap(({ feeder, start }) => (Number.isNaN(start) ? [] : feeder))),
      ]),
    ],
  ];

  const minmax = solveMinmax(model);
  if (minmax) {
    const { chosenLink } = minmax;
    const plan = planOf(model, minmax.start);
    const choosers = rows.map((): number[] => []);
    for (const row of limited) choosers[problem.links.feeder[chosenLink[row]]].push(row);
    const floorOf = (machine: number): number =>
      choosers[machine].reduce(
        (floor, row) => Math.max(floor, requiredStart(model, row, chosenLink[row])),
        lowest[machine],
      );
    tables.push(
      [
        ["i", "j(i)"],
        ...limited.map((row) => [names[row], names[problem.links.feeder[chosenLink[row]]]]),
      ],
      [
        ["k", "Z_k", "X_k from", "X_k to", "x̂_k", "φ_k"],
        ...machines.map((row) => [
          names[row],
          setOf(choosers[row]),
          ...[floorOf(row), highest[row], plan.start[row]].map(time),
          plan.penalty[row],
        ]),
      ],
      [
        ["i", "", "d̂_i"],
        ...rows.flatMap((row) =>
          plan.setBy[row] < 0 ? [] : [[names[row], "", time(plan.nextStart[row])]],
        ),
      ],
      [["φ(x̂)", "", "", "", "", plan.worstPenalty]],
    );
  } else tables.push([["No plan exists"]]);

  const lines = tables.flatMap((table, at) => (at > 0 ? [[], ...table] : table));
  return lines.map((line) =>
    Array.from({ length: WIDTH }, (_, column) => resultCell(line[column])),
  );
}
