import {
  addressAt,
  listed,
  nameKey,
  nearest,
  quoted,
  slips,
  type Findings,
  type Spot,
} from "../../cells";
import { SHOP_LIMITS } from "./limits";

export interface Entry {
  readonly index: number;
  readonly name: string;
  /** Where it is first named. */
  readonly spot: Spot;
  /** The cell that gives its Count. */
  count?: { readonly value: number; readonly spot: Spot };
  hasFaultyCount?: boolean;
  /** It has a row of its own, which is more than its hours. */
  isListed: boolean;
  /** How many operations may run on it, and how many rows of the other ranges name it. */
  uses: number;
  mentions: number;
}

export interface Group {
  readonly name: string;
  readonly spot: Spot;
  readonly members: Set<Entry>;
}

/** "Mill 1" and "Mill 2", or "Oven A" and "Oven B", differ on purpose. */
function areSiblings(one: string, other: string): boolean {
  const stem = (name: string): string =>
    nameKey(
      name
        .replace(/(\p{Ll})\p{Lu}$/u, "$1 X")
        .replace(/\p{L}+/gu, (word) => (/^(.|[IVX]+)$/u.test(word) ? "@" : word))
        .replace(/\p{sc=Han}/gu, "@")
        .replace(/\d+/g, "#"),
    );
  return stem(one) === stem(other) || Math.max(one.length, other.length) < 3;
}

/** The name that another seems to be a misspelling of. One of a series, such as Mill 3, is none. */
export function meantBy(name: string, names: readonly string[]): string | undefined {
  const [key, keys] = [nameKey(name), names.map(nameKey)];
  const index = nearest(key, keys)?.index;
  if (index === undefined || slips(key, keys[index]) > (key.length > 6 ? 2 : 1)) return undefined;
  return names.some((other) => areSiblings(name, other)) ? undefined : names[index];
}

/** The resources and groups that the table and its ranges name. */
export class Roster {
  readonly entries: Entry[] = [];
  private readonly byKey = new Map<string, Entry>();
  private readonly groups = new Map<string, Group>();

  has(name: string): boolean {
    const key = nameKey(name);
    return this.byKey.has(key) || this.groups.has(key);
  }

  /** Of resources and of groups. */
  names(): string[] {
    return [...this.entries, ...this.groups.values()].map(({ name }) => name);
  }

  entry(name: string, spot: Spot): Entry {
    const key = nameKey(name);
    let entry = this.byKey.get(key);
    if (!entry) {
      entry = { index: this.entries.length, name, spot, isListed: false, uses: 0, mentions: 0 };
      this.entries.push(entry);
      this.byKey.set(key, entry);
    }
    return entry;
  }

  join(entry: Entry, name: string, spot: Spot): void {
    const group = this.groups.get(nameKey(name)) ?? { name, spot, members: new Set() };
    this.groups.set(nameKey(name), group);
    group.members.add(entry);
  }

  /** A group's members, or else the one resource of that name. */
  resolve(name: string, spot: Spot): Entry[] {
    const group = this.groups.get(nameKey(name));
    return group ? [...group.members] : [this.entry(name, spot)];
  }

  /** Call once every name has been resolved. */
  check(findings: Findings): void {
    for (const [key, { name, spot, members }] of this.groups) {
      const namesake = this.byKey.get(key);
      if (!namesake || (members.has(namesake) && members.size === 1)) continue;
      const message = `The group ${quoted(name)} has the name of the resource in ${addressAt(namesake.spot)}. Rename one of them.`;
      findings.fault(spot, message, undefined, namesake.spot);
    }
    if (this.entries.length <= SHOP_LIMITS.resources) this.checkSpelling(findings);
  }

  private checkSpelling(findings: Findings): void {
    const groups = [...this.groups.values()].map(({ name }) => name);
    const real = this.entries.filter(({ uses, isListed }) => uses > 0 || isListed);
    const unlisted = new Set(real.filter(({ isListed }) => !isListed).map(({ name }) => name));
    const names = [...real.map(({ name }) => name), ...groups];
    const keys = names.map(nameKey);
    const idle: Entry[] = [];
    const doubted = new Set<string>();
    for (const entry of this.entries.filter(({ uses }) => uses === 0)) {
      const { name, spot, isListed } = entry;
      const meant = meantBy(name, isListed ? [...unlisted] : names);
      const message = `No operation runs on ${quoted(name)}. Did you mean ${quoted(meant ?? "")}?`;
      if (meant === undefined) idle.push(entry);
      else if (isListed) findings.warn(`${addressAt(spot)}: ${message}`, [spot]);
      else findings.fault(spot, `${message} If not, list it among the resources.`, meant);
      doubted.add(meant ?? "");
    }
    for (const { name, spot, uses, mentions } of this.entries) {
      if (mentions > 0 || doubted.has(name)) continue;
      const key = nameKey(name);
      const isNear = (it: string, at: number): boolean =>
        (uses === 1 || !unlisted.has(it)) && slips(key, keys[at]) === 1 && !areSiblings(name, it);
      const other = names.find(isNear);
      if (other === undefined) continue;
      doubted.add(other);
      findings.warn(
        `${addressAt(spot)}: ${quoted(name)} ${uses === 1 ? "appears only here" : "is not among the resources"}, and is planned as a resource of its own. Did you mean ${quoted(other)}? If not, list it among the resources.`,
        [spot],
      );
    }
    const single = real.filter(({ isListed }) => !isListed);
    if (single.length > 0 && groups.length > 0) {
      const all = listed(single.map(({ name }) => quoted(name)));
      findings.note(`Not listed as a resource or a group, so there is one of each: ${all}.`);
    }
    const strays = idle.filter(({ isListed }) => !isListed);
    if (strays.length === 0) return;
    findings.warn(
      `No operation runs on ${listed(strays.map(({ name }) => quoted(name)))}, so the rows for ` +
        `${strays.length > 1 ? "them" : "it"} have no effect.`,
      strays.slice(0, 100).map(({ spot }) => spot),
    );
  }
}
