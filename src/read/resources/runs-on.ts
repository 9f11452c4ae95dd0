import {
  addressAt,
  countText,
  isRefusal,
  listed,
  nameKey,
  quoted,
  tidy,
  type Cell,
  type Refusal,
  type Spot,
} from "../../cells";
import type { Demand } from "../../model";
import { headerOf } from "../table/headers";
import type { Notation } from "../time/notation";
import { Form, readWritten, WITH_UNIT } from "../time/written";
import { SHOP_LIMITS } from "./limits";
import { nameAt } from "./resource-ranges";
import type { Entry, Roster } from "./roster";
import { listKindOf, parseRunsOn, type Context, type Needs } from "./runs-on-text";
import { readLength, type Length, type Work } from "./work";

/** One way to run an operation, before its hours are known. */
export interface Way {
  /** In the order written. */
  readonly demands: readonly Demand[];
  /** Its own, in place of the row's Duration. */
  readonly length?: Length;
  /** Where each choice has a row, the one that gives this way and its lengths. */
  readonly row?: number;
}

/** What a blank cell offers. */
const NO_RESOURCE: readonly Way[] = [{ demands: [] }];

const TOO_MANY: Refusal = {
  why: `which can be run in more ways than the limit of ${countText(SHOP_LIMITS.ways)}. List like resources as one, with a Count.`,
};

export const capacityOf = (entry: Entry): number => entry.count?.value ?? 1;

function joined(one: readonly Demand[], other: readonly Demand[]): Demand[] {
  const amounts = new Map<number, number>();
  for (const { resource, amount } of [...one, ...other]) {
    if (amount > 0) amounts.set(resource, (amounts.get(resource) ?? 0) + amount);
  }
  return Array.from(amounts, ([resource, amount]) => ({ resource, amount }));
}

/** The ways to take an amount from a group's members. It stops just past the limit. */
function shares(members: readonly Entry[], amount: number): Demand[][] {
  if (members.length === 1 || amount <= 1 || !Number.isInteger(amount)) {
    return members.map(({ index }) => [{ resource: index, amount }]);
  }
  let rest = members.reduce((sum, member) => sum + capacityOf(member), 0);
  const done: Demand[][] = [];
  let open = [{ demands: [] as Demand[], left: amount }];
  for (const member of members) {
    rest -= capacityOf(member);
    const next: typeof open = [];
    for (const { demands, left } of open) {
      const least = Math.max(0, left - rest);
      for (let taken = Math.min(left, capacityOf(member)); taken >= least; taken--) {
        const more = taken > 0 ? [...demands, { resource: member.index, amount: taken }] : demands;
        if (taken === left) done.push(more);
        else next.push({ demands: more, left: left - taken });
        if (done.length + next.length > SHOP_LIMITS.ways) {
          return [...done, ...next.map((it) => it.demands)];
        }
      }
    }
    open = next;
  }
  return done;
}

function keyOf({ demands, length }: Way): string {
  const parts = demands.map(({ resource, amount }) => `${resource}x${amount}`);
  return `${parts.sort().join()} ${length?.span}`;
}

function waysOf(needs: Needs, spot: Spot, work: Work, roster: Roster): readonly Way[] | Refusal {
  const { unit } = headerOf(work.headerOf("duration"));
  const lacking = ({ resource, amount }: Demand): boolean =>
    amount > capacityOf(roster.entries[resource]) && !roster.entries[resource].hasFaultyCount;
  let ways = NO_RESOURCE;
  for (const options of needs) {
    const found = new Map<string, Way>();
    let shortage = "";
    for (const { name, amount, duration } of options) {
      const length = duration === undefined ? undefined : readLength(work, duration, false, unit);
      if (isRefusal(length)) return { why: `with the duration ${duration}, ${length.why}` };
      const taken = shares(roster.resolve(name, spot), amount);
      if (taken.length > SHOP_LIMITS.ways || taken.length * ways.length > 20 * SHOP_LIMITS.ways) {
        return TOO_MANY;
      }
      shortage ||= taken.length === 0 ? `the group ${quoted(name)} has fewer than ${amount}` : "";
      for (const before of ways) {
        for (const demands of taken) {
          const way = { demands: joined(before.demands, demands), length: length ?? before.length };
          const short = way.demands.find(lacking);
          const entry = roster.entries[short?.resource ?? -1];
          if (!short) found.set(keyOf(way), way);
          else {
            const where = entry.count ? `in ${addressAt(entry.count.spot)}` : "unless one is given";
            shortage ||= `it needs ${short.amount} of ${quoted(entry.name)}, whose Count is ${capacityOf(entry)} ${where}`;
          }
        }
      }
      if (found.size > SHOP_LIMITS.ways) return TOO_MANY;
    }
    if (found.size === 0) return { why: `but ${shortage}. Ask for less, or raise the Count.` };
    ways = [...found.values()];
  }
  return ways;
}

/** The ways that use everything that the row's Fixed on names. */
export function fixedWays(
  ways: readonly Way[],
  row: number,
  work: Work,
  roster: Roster,
): readonly Way[] {
  const spot = work.spotAt("fixedOn", row);
  const text = nameAt(spot, "Fixed on", work.findings);
  if (!spot || text === "" || ways === FAULTY) return ways;
  const namesOf = ({ demands }: Way): string[] =>
    demands.map(({ resource }) => roster.entries[resource].name);
  const wanted = (roster.has(text) ? [text] : text.split(/[;,]/))
    .map((name) => nameKey(roster.has(name) ? name : name.replace(/ [x×] ?[\d.]+\s*$/, "")))
    .filter(Boolean);
  const kept = ways.filter((way) => wanted.every((key) => namesOf(way).map(nameKey).includes(key)));
  if (kept.length > 0) return kept;
  const offers =
    ways === NO_RESOURCE ? ["nothing"] : ways.map((way) => quoted(namesOf(way).join("; ")));
  const why = `but Runs on offers ${listed(offers, "or")}. Write what it offers, or clear this cell.`;
  work.findings.refuse(spot, "Fixed on", { why });
  return ways;
}

/** Gives each row the ways of its further choices too, and leaves those rows out. */
function joinChoices(ways: readonly (readonly Way[])[], work: Work): (readonly Way[])[] {
  const { rowCount } = work.problem;
  const rowsOf = new Map<number, number[]>();
  work.choiceOwner?.forEach((owner, at) => {
    if (!rowsOf.get(owner)?.push(rowCount + at)) rowsOf.set(owner, [owner, rowCount + at]);
  });
  const all = ways.slice(0, rowCount);
  for (const [owner, rows] of rowsOf) {
    const offers = rows.flatMap((row) => ways[row].map((way) => ({ ...way, row })));
    const blank = rows.find((row) => ways[row] === NO_RESOURCE);
    const refusal =
      blank === undefined
        ? offers.length > SHOP_LIMITS.ways && TOO_MANY
        : { why: "but each choice for a step needs one." };
    if (refusal)
      work.findings.refuse(work.spotAt("runsOn", blank ?? owner) as Spot, "Runs on", refusal);
    all[owner] = refusal || rows.some((row) => ways[row] === FAULTY) ? FAULTY : offers;
  }
  return all;
}

/** The ways to run each row. Rows whose cells are alike share a list. */
export function readRunsOn(
  work: Work,
  roster: Roster,
  otherNames: readonly string[],
): (readonly Way[])[] {
  const { findings, lengths, spans } = work;
  const spots = Array.from(lengths.duration, (_, row) => work.spotAt("runsOn", row));
  const texts = spots.map((spot) => nameAt(spot, "Runs on", findings));
  const given = new Set([...roster.names(), ...otherNames].map(nameKey));
  const alone = new Set([...new Set(texts)].flatMap((text) => text.split(/;| or /)).map(nameKey));
  const context: Context = {
    listKind: listKindOf(work.headerOf("runsOn") ?? ""),
    isListed: (name) => given.has(nameKey(name)),
    isKnown: (name) => name !== "" && (given.has(nameKey(name)) || alone.has(nameKey(name))),
    isLength(text) {
      const written = readWritten(text, false, spans.notation);
      return isRefusal(written) || (written !== undefined && written.form !== Form.blank);
    },
  };
  const known = new Map<string, { ways: readonly Way[]; used: Set<Entry> }>();
  const byRow = texts.map((text, row) => {
    const spot = spots[row];
    if (!spot || text === "") return NO_RESOURCE;
    let read = known.get(text);
    if (!read) {
      const needs =
        text.length > SHOP_LIMITS.textLength
          ? { why: "which is longer than a cell can be." }
          : parseRunsOn(text, context);
      const names = isRefusal(needs) ? [] : needs.flat();
      const used = new Set(
        names.flatMap(({ name }) => roster.resolve(name === tidy(text) ? text : name, spot)),
      );
      const ways = isRefusal(needs) ? needs : waysOf(needs, spot, work, roster);
      if (isRefusal(ways)) findings.refuse(spot, "Runs on", ways);
      known.set(text, (read = { ways: isRefusal(ways) ? FAULTY : ways, used }));
    }
    for (const entry of read.used) entry.uses++;
    return read.ways;
  });
  return joinChoices(byRow, work);
}

/** Stands for a cell at fault. It has a duration, so that none is asked for as well. */
const FAULTY: readonly Way[] = [{ demands: [], length: { span: 0, days: 0 } }];

/** The forms of the durations with units in some Runs on cells, which may be a table's only units. */
export function formsInRunsOn(cells: Iterable<Cell>, notation: Notation): number {
  let forms = 0;
  for (const cell of new Set(cells)) {
    for (const [, text] of typeof cell === "string" ? cell.matchAll(/\(([^()]{1,40})\)/g) : []) {
      const written = readWritten(text, false, notation);
      if (written && !isRefusal(written)) forms |= written.form & (WITH_UNIT | Form.hours);
    }
  }
  return forms;
}
