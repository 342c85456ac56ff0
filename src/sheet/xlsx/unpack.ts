// Opens the zip of an .xlsx file, within limits: a small file can unpack to more than a browser can hold.
import { Unzip, UnzipInflate, unzipSync, type UnzipFileInfo } from "fflate";

const MOST_BYTES_UNPACKED = 300_000_000;

/** Deflate packs at most 1,032 to 1, so a step of this many bytes unpacks to 17 MB at most. */
const STEP = 16_384;

/** A file that cannot be read. The message says what is wrong with "it", and what to do. */
export class UnreadableFile extends Error {}

export const damaged = (cause?: unknown): UnreadableFile =>
  new UnreadableFile("It is damaged, or is not an .xlsx workbook. Open it in Excel, and save it again.", { cause });

export const tooLarge = (how: string): UnreadableFile =>
  new UnreadableFile(`It is too large: ${how}. Save only the sheets that you need, or the listing alone as CSV.`);

const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];
const isXml = (name: string): boolean => /\.(xml|rels)$/i.test(name);

/** The sizes that the zip's directory declares. Nothing is unpacked. */
function declaredSize(bytes: Uint8Array): number {
  let size = 0;
  const filter = ({ name, originalSize }: UnzipFileInfo): false => {
    if (/^xl\/workbook\.bin$/i.test(name))
      throw new UnreadableFile("It is a binary .xlsb workbook. Save it from Excel as .xlsx.");
    if (isXml(name)) size += originalSize;
    return false;
  };
  unzipSync(bytes, { filter });
  return size;
}

/** The size that the parts really have, since the directory may understate it. The count stops once it is past `most`. */
function countedSize(bytes: Uint8Array, most: number): number {
  let size = 0;
  const stream = new Unzip((file) => {
    file.ondata = (_, data) => void (size += data?.length ?? 0);
    if (isXml(file.name)) file.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length && size <= most; at += STEP) stream.push(bytes.subarray(at, at + STEP));
  return size;
}

/** The XML parts of a file, by path. A file beyond the limits is refused before any of it is kept or read. */
export function unpack(bytes: Uint8Array, most = MOST_BYTES_UNPACKED): Record<string, Uint8Array> {
  if (OLD_OFFICE.every((byte, i) => bytes[i] === byte))
    throw new UnreadableFile("It is an .xls workbook, or has a password. Save it from Excel as .xlsx, without one.");
  try {
    if (declaredSize(bytes) <= most && countedSize(bytes, most) <= most)
      return unzipSync(bytes, { filter: ({ name }) => isXml(name) });
  } catch (cause) {
    throw cause instanceof UnreadableFile ? cause : damaged(cause);
  }
  throw tooLarge(`it unpacks to more than ${most / 1e6} MB`);
}
