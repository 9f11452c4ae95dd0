import { Readable } from "node:stream";
import { createInflateRaw } from "node:zlib";
import { LIMITS } from "../../../cells";
import { tooLarge } from "../read-bytes";
import type { Part } from "./unpack";

/** Formatted blanks do not count towards the limit on size, but passing over them takes time. */
const MOST_BYTES = 20 * LIMITS.fileBytes;
const CHUNK_BYTES = 1 << 18;

const BLANK_CELL = /<(?:\w+:)?c [^<>]*(?:\/>|><\/(?:\w+:)?c>)/g;
const BLANK_ROW = /<(?:\w+:)?row [^<>]*(?:\/>|>\s*<\/(?:\w+:)?row>)/g;
/** Such a row or cell lies just after the one before it, blank or not. */
const UNADDRESSED = /<(?:\w+:)?(?:c|row)(?=[\s>/])(?![^<>]*\sr=)/;
const ROW_START = /<(?:\w+:)?row[\s>]/y;

/** Whether XML runs to the end of its root element. The parser reads what there is without a word. */
export function isWhole(xml: Buffer): boolean {
  const root = /<([\w:]+)[^<>]*?(\/?)>/.exec(xml.toString("latin1", 0, 65_536));
  return root !== null && (root[2] === "/" || xml.subarray(-65_536).includes(`</${root[1]}`));
}

function lastRowStart(text: string): number {
  for (let at = text.lastIndexOf("<"); at > 0; at = text.lastIndexOf("<", at - 1)) {
    ROW_START.lastIndex = at;
    if (ROW_START.test(text)) return at;
  }
  return text.length;
}

function withoutBlanks(text: string): Buffer {
  const kept = UNADDRESSED.test(text) ? text : text.replace(BLANK_CELL, "").replace(BLANK_ROW, "");
  return Buffer.from(kept, "latin1");
}

/** A worksheet's XML less its blank cells and rows, of which formatting can make millions. */
export async function sheetXml(path: string, { bytes, isDeflated }: Part): Promise<Buffer> {
  const chunks: AsyncIterable<Buffer> = isDeflated
    ? createInflateRaw({ chunkSize: CHUNK_BYTES }).end(bytes)
    : Readable.from(slices(bytes));
  const kept: Buffer[] = [];
  let [rest, size, keptSize] = ["", 0, 0];
  for await (const chunk of chunks) {
    const text = rest + chunk.toString("latin1");
    const cut = lastRowStart(text);
    kept.push(withoutBlanks(text.slice(0, cut)));
    rest = text.slice(cut);
    size += chunk.length;
    keptSize += kept[kept.length - 1].length;
    if (keptSize > LIMITS.fileBytes || size > MOST_BYTES) throw tooLarge(path, "unpacks to");
  }
  return Buffer.concat([...kept, withoutBlanks(rest)]);
}

function* slices(bytes: Buffer): Iterable<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}
