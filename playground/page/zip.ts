// Reads a zip. fflate inflates, but its own list of entries leaves out their flags, their checksums and the
// bytes of their names. The records are those of section 4.3 of PKWARE's APPNOTE.TXT.
import { Inflate } from "fflate";
import { Unreadable } from "./protocol";

export interface ZipEntry {
  name: number[];
  size: number;
  packedSize: number;
  offset: number;
  flags: number;
  method: number;
  checksum: number;
}

const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
const IS_LOCKED = 1;
/** A field with this value has its true one in the Zip64 record. */
const TOO_BIG = 0xffffffff;
/** Deflate packs at most a thousand bytes into one, so this much input cannot give much more than was stated. */
const BLOCK = 4096;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; ++bit) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function checksumOf(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; ++at) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Reading past the end throws. */
function numbersIn(zip: Uint8Array) {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  return {
    two: (at: number) => view.getUint16(at, true),
    four: (at: number) => view.getUint32(at, true),
    eight: (at: number) => Number(view.getBigUint64(at, true)),
  };
}

export function entriesOf(zip: Uint8Array, most: number): ZipEntry[] {
  const { two, four, eight } = numbersIn(zip);
  let end = zip.length - 22;
  while (four(end) !== SIGNATURES.end) --end;
  const end64 = end >= 20 && four(end - 20) === SIGNATURES.zip64Locator ? eight(end - 12) : null;
  const count = end64 === null ? two(end + 10) : eight(end64 + 32);

  const entries: ZipEntry[] = [];
  for (let at = end64 === null ? four(end + 16) : eight(end64 + 48); entries.length < Math.min(count, most); ) {
    if (four(at) !== SIGNATURES.entry) throw new Unreadable("zip_damaged");
    const extras = at + 46 + two(at + 28);
    const comment = extras + two(at + 30);
    let zip64 = extras;
    while (zip64 < comment && two(zip64) !== 1) zip64 += 4 + two(zip64 + 2);
    let taken = 0;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => (four(at + field) === TOO_BIG ? eight(zip64 + 4 + 8 * taken++) : four(at + field)));
    entries.push({ name: [...zip.subarray(at + 46, extras)], size, packedSize, offset, flags: two(at + 8), method: two(at + 10), checksum: four(at + 16) });
    at = comment + two(at + 32);
  }
  return entries;
}

/** It throws as soon as there is more than `size`. */
function inflated(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((part) => {
    bytes.set(part, filled);
    filled += part.length;
  });
  for (let at = 0; at < packed.length; at += BLOCK) stream.push(packed.subarray(at, at + BLOCK), at + BLOCK >= packed.length);
  return bytes.subarray(0, filled);
}

export function contentsOf(zip: Uint8Array, { size, packedSize, offset, flags, method, checksum }: ZipEntry): Uint8Array {
  if (flags & IS_LOCKED) throw new Unreadable("zip_locked");
  if (method !== STORED && method !== DEFLATED) throw new Unreadable("zip_method");
  const { two } = numbersIn(zip);
  const start = offset + 30 + two(offset + 26) + two(offset + 28);
  const packed = zip.subarray(start, start + packedSize);
  const bytes = method === STORED ? packed.slice() : inflated(packed, size);
  if (bytes.length !== size || checksumOf(bytes) !== checksum) throw new Unreadable("zip_damaged");
  return bytes;
}
