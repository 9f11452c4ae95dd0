import { createInflateRaw } from "node:zlib";
import { Zip, ZipDeflate } from "fflate";
import { LIMITS } from "../../../cells";
import { tooLarge } from "../read-bytes";
import { isWhole } from "./sheet-xml";
import { unpack, type Part } from "./unpack";

const WORKSHEET = /worksheets\/[^/]+\.xml$/i;
const SHARED_STRINGS = /sharedStrings\.xml$/i;
const STRING = /<(?:\w+:)?si\s*(?:\/>|>([^]*?)<\/(?:\w+:)?si>)/g;
const PHONETIC = /<(?:\w+:)?rPh\b[^]*?<\/(?:\w+:)?rPh>/g;
const SHARED_CELL = /\st=["']s["']([^<>]*>)\s*<(?:\w+:)?v>(\d+)<\/(?:\w+:)?v>/g;

/** Passing over a sheet takes little memory, but it takes time. */
const MOST_BYTES = 20 * LIMITS.fileBytes;

/** A sheet's XML in pieces of whole rows. Latin-1 leaves the bytes of any text as they are. */
async function* piecesOf(path: string, name: string, part: Part): AsyncIterable<string> {
  const chunks = part.isDeflated ? createInflateRaw().end(part.bytes) : [part.bytes];
  let [start, rest, size] = ["", "", 0];
  for await (const chunk of chunks as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MOST_BYTES || rest.length > LIMITS.fileBytes) throw tooLarge(path, "unpacks to");
    const text = chunk.toString("latin1");
    start ||= text;
    const cut = text.lastIndexOf("row>") + 1;
    if (cut > 0) yield rest + text.slice(0, cut);
    rest = cut > 0 ? text.slice(cut) : rest + text;
  }
  if (!isWhole(Buffer.from(start + rest, "latin1"))) throw new Error(`${name} is cut short`);
  yield rest;
}

/**
 * A workbook with each shared string in its cells, for hucre to stream: it would hold 1 KB for each
 * of them. A sheet that is cut short is refused, since its stream would end without a word.
 */
export async function withInlineStrings(path: string, bytes: Buffer): Promise<Uint8Array> {
  const parts = [...unpack(path, bytes)].filter(([name]) => /\.(xml|rels)$/i.test(name));
  const shared = parts.find(([name]) => SHARED_STRINGS.test(name))?.[1].bytes.toString("latin1");
  const strings = Array.from(shared?.matchAll(STRING) ?? [], ([, text = ""]) =>
    text.replace(PHONETIC, ""),
  );
  const inline = (_: string, rest: string, index: string): string =>
    ` t="inlineStr"${rest}<is>${strings[Number(index)] ?? ""}</is>`;
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece.slice());
  });
  for (const [name, part] of parts) {
    if (SHARED_STRINGS.test(name)) continue;
    const file = new ZipDeflate(name, { level: 1 });
    zip.add(file);
    const isSheet = WORKSHEET.test(name);
    for await (const piece of isSheet ? piecesOf(path, name, part) : [])
      file.push(Buffer.from(piece.replace(SHARED_CELL, inline), "latin1"));
    file.push(isSheet ? new Uint8Array() : part.bytes, true);
  }
  zip.end();
  return Buffer.concat(packed);
}
