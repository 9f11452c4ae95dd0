import { readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(__dirname, "../..");
export const DIST = join(ROOT, "dist");

/** A file of the site that `npm run build` wrote. */
export function built(file: string): string {
  return readFileSync(join(DIST, file), "utf8");
}

/** The first group of each match. */
export function captures(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1]);
}
