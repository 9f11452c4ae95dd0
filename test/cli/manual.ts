import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The fenced blocks of a page of the manual, each with the text that leads up to it. */
export function blocksOf(page: string) {
  const text = readFileSync(join(__dirname, "../../docs", page), "utf8").replaceAll("\r\n", "\n");
  return Array.from(text.matchAll(/([^\n]*)\n\n```(\w+)\n([^]*?)```/g), ([, lead, kind, body]) => ({
    lead,
    kind,
    body,
  }));
}

/** Each `$ optd …` of a page's console blocks, with what it is shown to print. */
export function sessionsOf(page: string) {
  return blocksOf(page)
    .filter(({ kind }) => kind === "console")
    .flatMap(({ body }) => body.split(/^\$ optd /m).slice(1))
    .map((session) => {
      const [command, ...lines] = session.split("\n");
      const args = Array.from(
        command.matchAll(/"([^"]*)"|\S+/g),
        ([word, quoted]) => quoted ?? word,
      );
      // A line of dots stands for any lines.
      const source = lines.join("\n").replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
      return { command, args, printed: new RegExp(`^${source.replace(/^ *…\n/gm, "[^]*")}$`) };
    });
}
