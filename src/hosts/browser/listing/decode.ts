/** The text of a file: by its byte-order mark, else UTF-16 by its zero bytes, else UTF-8 if it is that, else Windows-1252. */
export function decode(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  const text = utf16 ? new TextDecoder(utf16).decode(bytes) : decodeBytes(bytes);
  if (text.includes("\0") || /^\s*(<[!?a-z]|%PDF)/i.test(text))
    throw new Error(
      "It is neither a text listing nor an .xlsx workbook. Open it in Excel, and save it as CSV or .xlsx.",
    );
  // Old Windows programs end a file with Ctrl+Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r\n?/g, "\n");
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 2000);
  const isMostlyZero = (parity: number): boolean =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length > sample.length / 4;
  return isMostlyZero(1) ? "utf-16le" : isMostlyZero(0) ? "utf-16be" : undefined;
}

/** A file is taken for UTF-8 if it has more valid characters outside ASCII than invalid bytes. */
function decodeBytes(bytes: Uint8Array): string {
  const text = new TextDecoder("utf-8").decode(bytes);
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const faults = count(/\ufffd/g);
  if (faults === 0 || count(/[\u0080-\ufffc]/g) > faults) return text;
  return new TextDecoder("windows-1252").decode(bytes).replace(/^ï»¿/, "");
}
