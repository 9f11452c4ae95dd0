import type { Unit } from "./time-scale";

const SPELLINGS: readonly (readonly [Unit, RegExp])[] = [
  ["s", /^(s|secs?|seconds?|sek|sekunden?|secondes?|segundos?|с|сек|秒)$/],
  ["min", /^(m|mn|e?mins?|minutes?|minuten|minut[oi]s?|мин|分|分钟)$/],
  ["h", /^(h|e?hrs?|hours?|std|stunden?|heures?|horas?|ч|時間|小时)$/],
  ["d", /^(d|e?days?|tage?|jours?|d[ií]as?|дн|日|天)$/],
];

export const UNIT_NAMES: Readonly<Record<Unit, string>> = {
  s: "seconds",
  min: "minutes",
  h: "hours",
  d: "days",
};

/** The unit that one word names. */
export function unitOf(word: string): Unit | undefined {
  const key = word.toLowerCase().replace(/\.$/, "");
  return SPELLINGS.find(([, spelling]) => spelling.test(key))?.[0];
}

/** A unit of time that cannot be converted, because it is not one of ours or has no fixed length. */
export function namesOtherUnit(text: string): boolean {
  return /\b(ms|millisec\w*|w|wks?|weeks?|months?|years?|shifts?|(work|business)\w* ?days?)\b/i.test(
    text,
  );
}
