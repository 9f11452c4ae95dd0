import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { LIMITS } from "../../cells";
import { fileError, InputError } from "./input-error";

export function tooLarge(path: string, how: "is" | "unpacks to"): InputError {
  const megabytes = LIMITS.fileBytes / 2 ** 20;
  return new InputError(
    `${path} ${how} more than ${megabytes} MB, the limit for a file. ` +
      "Copy the table alone into a new file.",
  );
}

/** A whole file, within the limit on size. */
export async function readBytes(path: string): Promise<Buffer> {
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) {
      throw new InputError(`${path} is a folder. Name a .xlsx, .csv or .tsv file.`);
    }
    if (stats.size > LIMITS.fileBytes) throw tooLarge(path, "is");
    const bytes = await (stats.isFile() ? readFile(path) : readPipe(path));
    if (bytes.length === 0) throw new InputError(`${path} is empty.`);
    return bytes;
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** A pipe does not tell its size beforehand. */
async function readPipe(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw tooLarge(path, "is");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
