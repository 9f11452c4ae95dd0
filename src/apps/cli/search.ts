import { nodeServices } from "../../hosts/threads/node-services";
import { solveRequest, type Outcome, type Run } from "../../pipeline";
import { penaltyText } from "../../report";
import type { Loaded } from "./load";

const REDRAW_MS = 200;
const CLEAR_LINE = "\r\x1b[K";

/** A line on a terminal that says how a search stands. Anywhere else it writes nothing. */
class ProgressLine {
  standing = "no plan yet";
  private timer?: NodeJS.Timeout;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  show(): void {
    if (this.timer || !this.stream.isTTY || process.env.TERM === "dumb") return;
    const began = Date.now();
    const draw = (): void => {
      const seconds = Math.floor((Date.now() - began) / 1000);
      const line = `Searching, ${seconds} s: ${this.standing}. Ctrl+C keeps the best.`;
      // A line that wraps cannot be drawn over.
      this.stream.write(CLEAR_LINE + line.slice(0, (this.stream.columns || 80) - 1));
    };
    this.timer = setInterval(draw, REDRAW_MS).unref();
    draw();
  }

  clear(): void {
    if (this.timer) this.stream.write(CLEAR_LINE);
    clearInterval(this.timer);
  }
}

/**
 * Solves what was loaded, with the notes on its files first. The first Ctrl+C ends a search with its
 * best plan, and a second ends the command.
 */
export async function solveLoaded(loaded: Loaded, run: Partial<Run> = {}): Promise<Outcome> {
  const line = new ProgressLine(process.stderr);
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  try {
    const outcome = await solveRequest(loaded, {
      ...nodeServices,
      ...run,
      stop: stopper.signal,
      onSearch() {
        if (!stopper.signal.aborted) process.off("SIGINT", stop).once("SIGINT", stop);
        line.show();
      },
      onImprove({ table: { scale }, worstPenalty, bound }) {
        line.standing = `worst penalty ${penaltyText(scale, worstPenalty)}, bound ${penaltyText(scale, bound)}`;
      },
    });
    const warnings = new Set(loaded.warnings);
    const said = [
      ...loaded.notes,
      ...(stopper.signal.aborted ? ["The search was stopped early."] : []),
    ];
    const notes = said.map((message) => ({ message, cells: [], isWarning: warnings.has(message) }));
    return { ...outcome, notes: [...notes, ...outcome.notes] };
  } finally {
    process.off("SIGINT", stop);
    line.clear();
  }
}
