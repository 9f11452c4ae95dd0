import { workOn, type Instance, type Way } from "../instance";
import { changeoverBoundOf, type ChangeoverBound } from "./tours";

/** Resources taken as one, and the operations that need some of it whichever way they run. */
export interface Pool {
  readonly resources: readonly number[];
  readonly rows: readonly number[];
  /** By place in `rows`: amount times working time, at the least. */
  readonly energy: readonly number[];
  /** Only for one resource that has changeovers. */
  readonly changeovers?: ChangeoverBound;
}

/** How many ways may be looked at for pools of several resources. */
const MOST_WAYS = 1_000_000;

/** The resources that some of a row's ways use and others do not. */
function choiceOf(ways: readonly Way[]): number[] {
  const uses = new Map<number, number>();
  for (const { demands } of ways) {
    for (const { resource } of demands) uses.set(resource, (uses.get(resource) ?? 0) + 1);
  }
  return [...uses.keys()]
    .filter((resource) => uses.get(resource) !== ways.length)
    .sort((a, b) => a - b);
}

/** Each set of resources that rows choose among, after the sets that those join up to. */
function groupsOf({ ways, resources }: Instance): number[][] {
  const choices = new Map<string, number[]>();
  const leader = resources.map((_, resource) => resource);
  const leaderOf = (resource: number): number => {
    while (leader[resource] !== resource) resource = leader[resource] = leader[leader[resource]];
    return resource;
  };
  for (const own of new Set(ways)) {
    const choice = own.length > 1 ? choiceOf(own) : [];
    if (choice.length > 1) choices.set(choice.join(), choice);
    for (const resource of choice) leader[leaderOf(resource)] = leaderOf(choice[0]);
  }
  const joined = resources.map((): number[] => []);
  resources.forEach((_, resource) => joined[leaderOf(resource)].push(resource));
  const wider = joined.filter((group) => group.length > 1 && !choices.has(group.join()));
  return [...wider, ...choices.values()];
}

/** Work that has started may overload a resource, so only so much of it counts as cannot. */
function countedRows({ operations, ways, release, hasStarted, resources }: Instance): number[] {
  const busyUntil = new Float64Array(resources.length);
  const facts = operations.filter((row) => hasStarted[row] && ways[row].length === 1);
  const counted = [...facts.sort((one, other) => release[one] - release[other])].filter((row) => {
    const [{ demands, duration }] = ways[row];
    const fits = demands.every(
      ({ resource, amount }) =>
        busyUntil[resource] <= release[row] && amount <= resources[resource].capacity,
    );
    if (fits) for (const { resource } of demands) busyUntil[resource] = release[row] + duration;
    return fits;
  });
  return [...counted, ...operations.filter((row) => !hasStarted[row])];
}

export function poolsOf(instance: Instance): Pool[] {
  const { ways, resources } = instance;
  const usersOf = resources.map((): number[] => []);
  const counted = new Set(countedRows(instance));
  for (const row of instance.operations) {
    for (const { demands } of ways[row]) {
      for (const { resource } of demands)
        if (usersOf[resource].at(-1) !== row) usersOf[resource].push(row);
    }
  }
  const poolOfResource = new Int32Array(resources.length).fill(-1);
  const poolOfRow = new Int32Array(instance.rowCount).fill(-1);
  const pools: Pool[] = [];
  let waysSeen = 0;
  const leastEnergy = (row: number, pool: number): number => {
    let least = Infinity;
    for (const way of ways[row]) {
      let energy = 0;
      for (const { resource, amount } of way.demands) {
        if (poolOfResource[resource] === pool)
          energy += amount * workOn(instance, row, way, resource);
      }
      waysSeen++;
      if ((least = Math.min(least, energy)) === 0) break;
    }
    return least;
  };
  const add = (members: number[]): void => {
    const [rows, energy]: number[][] = [[], []];
    for (const resource of members) poolOfResource[resource] = pools.length;
    for (const row of ([] as number[]).concat(...members.map((resource) => usersOf[resource]))) {
      if (poolOfRow[row] === pools.length || !counted.has(row)) continue;
      poolOfRow[row] = pools.length;
      const least = leastEnergy(row, pools.length);
      if (least === 0) continue;
      rows.push(row);
      energy.push(least);
    }
    const [only] = members;
    const changes = members.length === 1 && rows.length > 1 && resources[only].changeovers;
    pools.push({
      resources: members,
      rows,
      energy,
      changeovers: changes ? changeoverBoundOf(instance, only, usersOf[only]) : undefined,
    });
  };
  resources.forEach((_, resource) => add([resource]));
  waysSeen = 0;
  for (const group of groupsOf(instance)) if (waysSeen < MOST_WAYS) add(group);
  return pools.filter((pool) => pool.rows.length > 1);
}
