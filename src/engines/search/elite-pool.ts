import type { Schedule } from "./instance";
import type { Random } from "./random";

export interface Elite extends Schedule {
  /** Less is better. */
  energy: number;
}

/** At first, members must be this share of their usual distance apart. */
const SPACING = 0.3;

function distance(one: Schedule, other: Schedule): number {
  let sum = 0;
  for (let at = 0; at < one.start.length; at++) sum += Math.abs(one.start[at] - other.start[at]);
  return sum;
}

/**
 * Good schedules that differ, from between which a local search starts again: path relinking (Peng,
 * Lü and Cheng, 2015), with a least distance that shrinks as time runs out (Constantino and Segura,
 * 2022).
 */
export class ElitePool {
  members: Elite[] = [];
  private usualDistance = 0;

  constructor(
    private readonly capacity: number,
    private readonly random: Random,
  ) {}

  get isFull(): boolean {
    return this.members.length >= this.capacity;
  }

  add(elite: Elite, progress: number): void {
    const { members } = this;
    if (!this.isFull) {
      if (members.length === 0) this.usualDistance = 0;
      else this.usualDistance += distance(elite, members[0]) / (this.capacity - 1);
      members.push(elite);
      return;
    }
    // Of equals, the newcomer stays.
    members.unshift(elite);
    members.sort((one, other) => one.energy - other.energy);
    let [leaver, least] = [members.length - 1, SPACING * this.usualDistance * (1 - progress)];
    for (let worse = 1; worse < members.length; worse++) {
      for (let better = 0; better < worse; better++) {
        const apart = distance(members[worse], members[better]);
        if (apart <= least) [leaver, least] = [worse, apart];
      }
    }
    members.splice(leaver, 1);
  }

  /**
   * Starts between those of two members, and a way from either. Any order of two operations on which
   * both agree is kept, so every link is.
   */
  blend(): Schedule {
    const { members, random } = this;
    const first = random.below(members.length);
    const one = members[first];
    const other = members[(first + 1 + random.below(members.length - 1)) % members.length];
    const share = 0.3 + 0.4 * random.fraction();
    return {
      start: one.start.map((start, at) => share * start + (1 - share) * other.start[at]),
      way: one.way.map((way, at) => (random.fraction() < share ? way : other.way[at])),
    };
  }
}
