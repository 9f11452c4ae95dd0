import type { Activity } from "./activity";
import type { Clauses } from "./clauses";
import type { Differences } from "./differences";
import { Bounds, BY_BROKEN_EDGE, BY_CLAUSE, BY_EDGE, DECISION, grown, type Trail } from "./trail";

const DEEPEST = 24;

/**
 * Turns a conflict into a clause at its first unique implication point, asking each reason only for the
 * bound that is needed (Ohrimenko, Stuckey and Codish, "Propagation via lazy clause generation", 2009).
 * Bounds that the others imply are left out (Sörensson and Biere, "Minimizing learned clauses", 2009).
 */
export class Learning {
  /** The clause: first the bound that it asserts, then one of the level to go back to. */
  readonly clause = new Bounds();
  backLevel = 0;
  /** How many decision levels it spans. */
  span = 0;

  private readonly reasons = new Bounds();
  private conflict = 0;
  /** By entry: the conflict that last met it, and the value that this needs of it. */
  private metIn = new Int32Array(0);
  private needed = new Float64Array(0);
  /** By entry: the conflict that last tried to derive it, and the value derived. */
  private triedIn = new Int32Array(0);
  private derived = new Float64Array(0);
  /** By variable, its entry in the clause; else -1. */
  private readonly entryInClause: Int32Array;
  private levelMetIn = new Int32Array(0);
  private readonly earlier: number[] = [];

  constructor(
    private readonly trail: Trail,
    private readonly clauses: Clauses,
    private readonly differences: Differences,
    private readonly activity: Activity,
  ) {
    this.entryInClause = new Int32Array(trail.low.length).fill(-1);
  }

  private explain(reason: number, value: number, detail: number): void {
    const { reasons } = this;
    const [kind, number] = [reason & 3, reason >> 2];
    if (kind === BY_EDGE) this.differences.explain(number, value, reasons);
    else if (kind === BY_CLAUSE) this.clauses.explain(number, reasons);
    else if (kind === BY_BROKEN_EDGE) this.differences.explainBroken(number, detail, reasons);
    else {
      const { variable, value } = this.trail.stated;
      for (let at = number; variable[at] >= 0; at++) reasons.push(variable[at], value[at]);
    }
  }

  /** Puts the bounds that clash among the reasons, and returns the level at which they first did. */
  private explainFailure(): number {
    const { trail, reasons } = this;
    const { variable, value, reason } = trail.failure;
    const least = (reason & 3) === BY_EDGE ? trail.high(variable) + 1 : value;
    reasons.size = 0;
    reasons.push(variable ^ 1, 1 - least);
    this.explain(reason, least, 0);
    if ((reason & 3) === BY_CLAUSE) this.clauses.markUsed(reason >> 2);
    let level = 0;
    for (let at = 0; at < reasons.size; at++) {
      if (reasons.value[at] <= trail.rootLow[reasons.variable[at]]) continue;
      level = Math.max(
        level,
        trail.levelOf[trail.entryOf(reasons.variable[at], reasons.value[at])],
      );
    }
    return level;
  }

  /** False where the conflict rests on no decision. */
  analyse(): boolean {
    const { trail, reasons, earlier } = this;
    const level = trail.level > 0 ? this.explainFailure() : 0;
    if (level === 0) return false;
    if (this.metIn.length < trail.size) this.grow(trail.variable.length);
    const { metIn, needed } = this;
    const conflict = ++this.conflict;
    earlier.length = 0;
    let open = 0;
    let entry = trail.sizeAtLevel(level);
    for (;;) {
      trail.work += 4 * reasons.size;
      for (let at = 0; at < reasons.size; at++) {
        const variable = reasons.variable[at];
        const value = reasons.value[at];
        if (value <= trail.rootLow[variable]) continue;
        const cause = trail.entryOf(variable, value);
        if (metIn[cause] === conflict) {
          if (value > needed[cause]) needed[cause] = value;
          continue;
        }
        metIn[cause] = conflict;
        needed[cause] = value;
        this.activity.bump(variable, value);
        if (trail.levelOf[cause] === level) open++;
        else earlier.push(cause);
      }
      do entry--;
      while (metIn[entry] !== conflict);
      if (--open === 0) break;
      reasons.size = 0;
      const reason = trail.reason[entry];
      if ((reason & 3) === BY_CLAUSE) this.clauses.markUsed(reason >> 2);
      this.explain(reason, needed[entry], trail.detail[entry]);
    }
    this.writeClause(entry);
    return true;
  }

  private writeClause(point: number): void {
    const { trail, earlier, entryInClause, needed, clause, conflict, levelMetIn } = this;
    earlier.sort((one, other) => one - other);
    for (const entry of earlier) {
      entryInClause[trail.variable[entry]] = entry;
      levelMetIn[trail.levelOf[entry]] = conflict;
    }
    entryInClause[trail.variable[point]] = point;
    let kept = 0;
    for (let at = 0; at < earlier.length; at++) {
      const entry = earlier[at];
      if (entryInClause[trail.variable[entry]] !== entry) continue;
      if (this.follows(entry, needed[entry], entry, 0)) continue;
      earlier[at] = earlier[kept];
      earlier[kept++] = entry;
    }
    for (const entry of earlier) entryInClause[trail.variable[entry]] = -1;
    entryInClause[trail.variable[point]] = -1;

    clause.size = 0;
    clause.push(trail.variable[point] ^ 1, 1 - needed[point]);
    this.backLevel = kept > 0 ? trail.levelOf[earlier[kept - 1]] : 0;
    this.span = 1;
    for (let at = kept - 1, level = -1; at >= 0; at--) {
      const entry = earlier[at];
      clause.push(trail.variable[entry] ^ 1, 1 - needed[entry]);
      if (trail.levelOf[entry] !== level) this.span++;
      level = trail.levelOf[entry];
    }
  }

  /** Whether an entry's bound follows from those of the clause that were set before `limit`. */
  private follows(entry: number, value: number, limit: number, depth: number): boolean {
    const { trail, reasons, conflict, triedIn, derived } = this;
    if (trail.reason[entry] === DECISION || depth > DEEPEST) return false;
    const from = reasons.size;
    this.explain(trail.reason[entry], value, trail.detail[entry]);
    const to = reasons.size;
    let holds = true;
    for (let at = from; holds && at < to; at++) {
      const variable = reasons.variable[at];
      const wanted = reasons.value[at];
      if (wanted <= trail.rootLow[variable]) continue;
      const own = this.entryInClause[variable];
      if (own >= 0 && own < limit && this.needed[own] >= wanted) continue;
      const cause = trail.entryOf(variable, wanted);
      if (triedIn[cause] === conflict && derived[cause] >= wanted) continue;
      holds =
        !(triedIn[cause] === conflict && derived[cause] === -Infinity) &&
        this.levelMetIn[trail.levelOf[cause]] === conflict &&
        this.follows(cause, wanted, limit, depth + 1);
    }
    trail.work += 3 * (to - from);
    reasons.size = from;
    triedIn[entry] = conflict;
    derived[entry] = holds ? value : -Infinity;
    return holds;
  }

  private grow(length: number): void {
    this.metIn = grown(this.metIn, length);
    this.needed = grown(this.needed, length);
    this.triedIn = grown(this.triedIn, length);
    this.derived = grown(this.derived, length);
    this.levelMetIn = grown(this.levelMetIn, length + 1);
  }
}
