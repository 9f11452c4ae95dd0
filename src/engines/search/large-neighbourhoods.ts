import { foundOf, type Aim, type Incumbent, type Method } from "./incumbent";
import type { Instance } from "./instance";
import type { Shares } from "./lane";
import { Neighbourhoods, WORK_PER_MS } from "./prover";
import type { Random } from "./random";

/** The prover's large-neighbourhood search as one of a lane's methods, for the worst penalty. */
export class LargeNeighbourhoods implements Method {
  private search?: Neighbourhoods;
  private worst = Infinity;

  constructor(
    private readonly instance: Instance,
    private readonly incumbent: Incumbent,
    private readonly random: Random,
  ) {}

  /** It does most for Max wait and for small tables, and its models grow slow with size. */
  get shares(): Shares {
    const { operations, precedences } = this.instance;
    const suits = operations.length <= 200 || precedences.maxLag.some(Number.isFinite);
    return { worst: operations.length > 1000 ? 0 : suits ? 2 : 0.15, total: 0 };
  }

  run(_: Aim, work: number): number {
    const { instance, incumbent } = this;
    const { best } = incumbent;
    if (!best) return 0;
    this.search ??= new Neighbourhoods(instance, this.random, best.schedule);
    // It walks among equal plans by itself, so it is given only better ones.
    if (best.worst < this.worst) this.search.offer(best.schedule);
    const schedule = this.search.run(work * WORK_PER_MS);
    if (schedule) incumbent.offer(foundOf(instance, schedule));
    this.worst = incumbent.best?.worst ?? Infinity;
    return work;
  }
}
