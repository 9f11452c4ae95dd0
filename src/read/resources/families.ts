import {
  addressAt,
  addTo,
  cellAt,
  countText,
  listed,
  nameKey,
  quoted,
  textOf,
  type Spot,
} from "../../cells";
import type { Changeovers, Demand } from "../../model";
import type { Rule } from "./changeovers";
import { SHOP_LIMITS } from "./limits";
import { nameAt, ownersOf, type Named } from "./resource-ranges";
import { meantBy, type Roster } from "./roster";
import { capacityOf, type Way } from "./runs-on";
import type { Length, Work } from "./work";

export interface Families {
  /** By row; -1 for none. */
  readonly family: Int32Array;
  readonly named: readonly Named[];
  readonly indexOf: ReadonlyMap<string, number>;
}

/** The families that rules name, each once. */
function familiesIn(rules: readonly Rule[]): Map<string, Named> {
  const byName = new Map<string, Named>();
  for (const { from, to } of rules) {
    for (const end of [from, to]) if (end && !byName.has(end.name)) byName.set(end.name, end);
  }
  return new Map([...byName.values()].map((end) => [nameKey(end.name), end]));
}

/** Reads Family, or else the Product, Order or Operation whose values the changeovers name. */
export function readFamilies(work: Work, rules: readonly Rule[]): Families {
  const { problem, findings } = work;
  const rows = new Int32Array(problem.rowCount).map((_, row) => row);
  const ruled = familiesIn(rules);
  const isRuled = (spot: Spot | undefined): boolean =>
    spot !== undefined && (ruled.size === 0 || ruled.has(nameKey(textOf(cellAt(spot)) ?? "")));
  const field =
    (["family", "product", "order", "machine"] as const)
      .slice(0, rules.length === 0 ? 1 : ruled.size === 0 ? 2 : 4)
      .find((one) => rows.some((row) => isRuled(work.spotAt(one, row)))) ?? "family";
  const named: Named[] = [];
  const indexOf = new Map<string, number>();
  const family = rows.map((row) => {
    const spot = work.spotAt(field, row);
    const name = nameAt(spot, "Family", findings);
    if (!spot || name === "") return -1;
    const key = nameKey(name);
    if (!indexOf.has(key)) indexOf.set(key, named.push({ name, spot }) - 1);
    return indexOf.get(key) as number;
  });
  const families = { family, named, indexOf };
  if (rules.length > 0) checkNames(families, ruled, rules, work);
  return families;
}

function checkNames(
  { named, indexOf }: Families,
  ruled: ReadonlyMap<string, Named>,
  rules: readonly Rule[],
  { findings }: Work,
): void {
  const unruled = named.filter(({ name }) => !ruled.has(nameKey(name)));
  if (named.length === 0 || (ruled.size > 0 && unruled.length === named.length)) {
    const why = named.length === 0 ? "the table has no Family" : "they name no Family of the table";
    return findings.warn(
      `The changeovers have no effect, as ${why}. The option columns can read another column as Family.`,
      [rules[0].spot],
    );
  }
  if (named.length + ruled.size > 2 * SHOP_LIMITS.families) return;
  const doubt = ({ name, spot }: Named, others: readonly Named[], lack: string): boolean => {
    const meant = meantBy(
      name,
      others.map((other) => other.name),
    );
    const message = `${addressAt(spot)}: ${lack} ${quoted(name)}. Did you mean ${quoted(meant ?? "")}?`;
    if (meant !== undefined) findings.warn(message, [spot]);
    return meant !== undefined;
  };
  const plain = unruled.filter((it) => !doubt(it, [...ruled.values()], "No changeover names"));
  const matched = named.filter((it) => !unruled.includes(it));
  const idle = [...ruled]
    .filter(
      ([key, end]) => !indexOf.has(key) && !doubt(end, matched, "No operation is of the family"),
    )
    .map(([, { name }]) => quoted(name));
  if (idle.length > 0)
    findings.note(`The changeovers also name ${listed(idle)}, which no operation is.`);
  if (plain.length === 0 || rules.some(({ from, to }) => !from || !to)) return;
  findings.note(
    `No changeover names ${listed(plain.map(({ name }) => quoted(name)))}, so none is planned before or after.`,
    plain.slice(0, 100).map(({ spot }) => spot),
  );
}

/** Writes rules into a matrix, the more exact over the more general. */
function apply(
  rules: readonly Rule[],
  times: Float64Array,
  { named, indexOf }: Families,
  lengthOf: (length: Length) => number,
): void {
  const every = named.map((_, index) => index);
  const matching = (end: Named | undefined): number[] =>
    end ? [indexOf.get(nameKey(end.name)) ?? -1].filter((index) => index >= 0) : every;
  const exactness = ({ from, to }: Rule): number => (from ? 1 : 0) + (to ? 2 : 0);
  for (const rule of [...rules].sort((one, other) => exactness(one) - exactness(other))) {
    const [length, targets] = [lengthOf(rule.length), matching(rule.to)];
    for (const from of matching(rule.from)) {
      for (const to of targets) {
        if (from !== to || (rule.from && rule.to)) times[from * named.length + to] = length;
      }
    }
  }
}

/** The rules less their repeats, which are faults where they disagree. */
function distinct(rules: readonly Rule[], { findings }: Work): Rule[] {
  const seen = new Map<string, Rule>();
  for (const rule of rules) {
    const key = [rule.from, rule.to, rule.resource].map((it) => nameKey(it?.name ?? "")).join("\n");
    const earlier = seen.get(key);
    if (!earlier) seen.set(key, rule);
    else if (earlier.length.span !== rule.length.span) {
      const why = `but ${addressAt(earlier.spot)} gives the same changeover another length. Keep one.`;
      findings.refuse(rule.spot, "Changeover", { why });
    }
  }
  return [...seen.values()];
}

/** The rules for all resources, and by resource those that name it. */
export function sortRules(
  rules: readonly Rule[],
  roster: Roster,
  work: Work,
): { general: Rule[]; own: Map<number, Rule[]> } {
  const general: Rule[] = [];
  const own = new Map<number, Rule[]>();
  for (const rule of distinct(rules, work)) {
    const { resource } = rule;
    if (!resource) general.push(rule);
    for (const entry of resource ? ownersOf(resource.name, resource.spot, roster) : []) {
      addTo(own, entry.index, rule);
      if (!resource || capacityOf(entry) === 1 || !work.findings.isNew(`many ${entry.index}`))
        continue;
      const why = `whose Count is ${capacityOf(entry)}, but changeovers need a Count of 1. List each one by itself, in a group.`;
      work.findings.refuse(resource.spot, "Resource", { why });
    }
  }
  return { general, own };
}

/** By resource. Those with the same rules and working day share a matrix. */
export function changeoversOf(
  { general, own }: ReturnType<typeof sortRules>,
  families: Families,
  roster: Roster,
  work: Work,
  /** A length of time as one resource works it. */
  working: (length: Length, resource: number) => number,
): (Changeovers | undefined)[] {
  const familyCount = families.named.length;
  if (familyCount === 0 || general.length + own.size === 0) return [];
  const isTooMany = familyCount > SHOP_LIMITS.families;
  if (isTooMany || (own.size + 1) * familyCount ** 2 > SHOP_LIMITS.changeovers) {
    const limit = isTooMany
      ? `${countText(SHOP_LIMITS.families)} families`
      : `${countText(SHOP_LIMITS.changeovers)} pairs of families, over all resources with their own`;
    const { spot } = families.named[Math.min(familyCount - 1, SHOP_LIMITS.families)];
    work.findings.fault(
      spot,
      `Changeovers are limited to ${limit}. Group like products under one Family.`,
    );
    return [];
  }
  const shared = new Map<string, Changeovers | undefined>();
  const hasDays = general.some(({ length }) => length.days > 0);
  return roster.entries.map((entry) => {
    const { index } = entry;
    if (capacityOf(entry) > 1) return undefined;
    const key = own.has(index)
      ? `${index}`
      : `day ${hasDays && working({ span: 0, days: 1 }, index)}`;
    if (!shared.has(key)) {
      const times = new Float64Array(familyCount ** 2);
      for (const rules of [general, own.get(index) ?? []]) {
        apply(rules, times, families, (length) => working(length, index));
      }
      shared.set(key, times.some((time) => time > 0) ? { familyCount, times } : undefined);
    }
    return shared.get(key);
  });
}

/** A resource with changeovers runs one operation at a time, so a share of it takes it all. */
export function withWholeDemands(
  ways: readonly (readonly Way[])[],
  changeovers: readonly (Changeovers | undefined)[],
  work: Work,
): (readonly Way[])[] {
  const isShare = ({ resource, amount }: Demand): boolean =>
    amount < 1 && changeovers[resource] !== undefined;
  const whole = new Map<readonly Way[], readonly Way[]>();
  return ways.map((list, row) => {
    if (!whole.has(list)) {
      const hasShare = list.some(({ demands }) => demands.some(isShare));
      const raised = (way: Way): Way => ({
        ...way,
        demands: way.demands.map((demand) => (isShare(demand) ? { ...demand, amount: 1 } : demand)),
      });
      whole.set(list, hasShare ? list.map(raised) : list);
      if (hasShare && work.findings.isNew("whole demands")) {
        const message =
          "A resource with changeovers runs one operation at a time, so a share of it counts as all of it.";
        work.findings.note(message, [work.spotAt("runsOn", row)]);
      }
    }
    return whole.get(list) as readonly Way[];
  });
}
