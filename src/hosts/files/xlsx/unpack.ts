import { inflateRawSync } from "node:zlib";
import { Unzip, unzipSync, type AsyncFlateStreamHandler, type UnzipDecoder } from "fflate";
import { LIMITS } from "../../../cells";
import { tooLarge } from "../read-bytes";

/** fflate recurses once for each entry that starts in a chunk. */
const CHUNK_BYTES = 65_536;

const WORKSHEET = /(^|\/)worksheets\/[^/]+\.xml$/i;

export interface Part {
  readonly bytes: Buffer;
  readonly isDeflated: boolean;
}

/**
 * The entries of a zip file by name, refused as soon as together they pass the limit on size.
 * Worksheets stay deflated, since most of one may be blank.
 */
export function unpack(path: string, bytes: Buffer): Map<string, Part> {
  let declared = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!WORKSHEET.test(name)) declared += originalSize;
      return false;
    },
  });
  if (declared > LIMITS.fileBytes) throw tooLarge(path, "unpacks to");

  // Declared sizes can be wrong, so what really comes out is counted too.
  let room: number = LIMITS.fileBytes;
  let failure: unknown;
  const parts = new Map<string, Part>();
  const zip = new Unzip((entry) => {
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, isLast) => {
      failure ??= error ?? undefined;
      if (failure) return;
      chunks.push(chunk);
      if (!isLast) return;
      try {
        const packed = Buffer.concat(chunks);
        const isDeflated = entry.compression !== 0 && WORKSHEET.test(entry.name);
        const part = entry.compression === 0 || isDeflated ? packed : inflate(path, packed, room);
        room -= part.length;
        parts.set(entry.name, { bytes: part, isDeflated });
      } catch (cause) {
        failure = cause;
      }
    };
    entry.start();
  });
  zip.register(StillDeflated);
  for (let at = 0; at < bytes.length && !failure; at += CHUNK_BYTES) {
    zip.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  }
  if (failure) throw failure;
  return parts;
}

/** Hands deflated bytes on as they are: Node's zlib is faster, and can stop at a size. */
class StillDeflated implements UnzipDecoder {
  static compression = 8;
  ondata!: AsyncFlateStreamHandler;

  push(chunk: Uint8Array, isLast: boolean): void {
    this.ondata(null, chunk as Uint8Array<ArrayBuffer>, isLast);
  }
}

function inflate(path: string, packed: Buffer, room: number): Buffer {
  try {
    return inflateRawSync(packed, { maxOutputLength: Math.max(1, room) });
  } catch (error) {
    const isTooLarge = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
    throw isTooLarge ? tooLarge(path, "unpacks to") : error;
  }
}
