import { SECONDS, type TimeScale, type Unit, type WaitsForReader } from "../read";

/** In full, since the minus of an exponent would be taken for the sign of a lag. */
const DECIMAL = new Intl.NumberFormat("en", { useGrouping: false, maximumSignificantDigits: 15 });

/** Lags that differ only by the rounding error of converting units. */
export function isSameLag(a: number | undefined, b: number): boolean {
  return a !== undefined && Math.abs(a - b) <= 1e-13 * Math.abs(b);
}

/** A lag, given in the solver's time, as the pane shows it: "2", "15 min" or "-1 h". */
export function lagText(scale: TimeScale, lag: number): string {
  if (scale.kind === "number") return DECIMAL.format(lag) + (scale.unit ? ` ${scale.unit}` : "");
  const unit = [scale.unit, "min" as const].find((name) => lag % SECONDS[name] === 0) ?? "s";
  return `${DECIMAL.format(lag / SECONDS[unit])} ${unit}`;
}

/** What a planner means by a lag typed in the pane, where a bare number is in the table's unit. */
export function readLag(
  reader: WaitsForReader,
  scale: TimeScale,
  text: string,
): number | undefined {
  const lag = reader.lag(text, scale.unit);
  return Number.isFinite(lag) ? lag : undefined;
}

/** Ways to write a lag under a header, the most natural first. The reader says which are right. */
export function lagSpellings(scale: TimeScale, lag: number, headerUnit?: Unit): string[] {
  const solverUnit = scale.kind === "number" ? scale.unit : "s";
  const inHeaderUnit =
    headerUnit && solverUnit && (lag * SECONDS[solverUnit]) / SECONDS[headerUnit];
  const bare = inHeaderUnit ?? (scale.kind === "number" ? lag : undefined);
  const spellings = [lagText(scale, lag)];
  // 20 min is clearer than 0.333333333333333 under "(h)".
  if (bare !== undefined && (!scale.unit || Number.isInteger(bare * 100))) {
    spellings.unshift(DECIMAL.format(bare));
  }
  return spellings.concat(spellings.map((text) => text.replace(".", ",")));
}
