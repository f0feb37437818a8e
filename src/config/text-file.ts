import { readFileSync, statSync } from "node:fs";
import type { Problem } from "./problems.ts";

const MEBIBYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 4 * MEBIBYTE;

const tooLarge = (maxBytes: number): string => `is larger than the limit of ${maxBytes / MEBIBYTE} MiB`;
const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission to read it is denied",
};

export function readBytes(file: string, problems: Problem[], maxBytes = MAX_FILE_BYTES): Uint8Array | undefined {
  try {
    const status = statSync(file);
    if (status.isFile() && status.size <= maxBytes) return readFileSync(file);
    problems.push({ file, cause: status.isFile() ? tooLarge(maxBytes) : "is not a regular file" });
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    problems.push({ file, cause: READ_FAILURES[code] ?? `cannot be read: ${message}` });
  }
  return undefined;
}

export function readText(file: string, problems: Problem[]): string | undefined {
  const bytes = readBytes(file, problems);
  return bytes && decodeText(bytes, file, problems);
}

/** Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Every line then ends in `\n`. */
export function decodeText(
  bytes: Uint8Array,
  file: string,
  problems: Problem[],
  maxBytes = MAX_FILE_BYTES,
): string | undefined {
  const refuse = (cause: string): undefined => void problems.push({ file, cause });
  if (bytes.length > maxBytes) return refuse(tooLarge(maxBytes));
  if (isWorkbook(bytes)) return refuse("is a workbook or an archive, not text; save it as CSV");
  const text = decode(bytes);
  if (text === undefined || text.includes("\0")) return refuse("is not text in UTF-8, UTF-16 or Windows-1252");
  // Old Windows programs end a file with Ctrl-Z, and files joined together have marks inside.
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return body.replaceAll("\ufeff", "").replace(/\r\r\n|\r\n?/g, "\n");
}

function decode(bytes: Uint8Array): string | undefined {
  const marked = markedEncoding(bytes);
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, some releases of Node read Windows-1252 as Latin-1, which lacks the euro sign and curly quotes.
    return marked === undefined ? new TextDecoder("windows-1252").decode(bytes, { stream: true }) : undefined;
  }
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return "utf-8";
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  // In UTF-16, every other byte of Latin text is zero.
  const zero = bytes.subarray(0, 16).indexOf(0);
  if (zero === -1) return undefined;
  return zero % 2 === 0 ? "utf-16be" : "utf-16le";
}

function isWorkbook(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0x50, 0x4b, 0x03, 0x04]) || startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);
}

function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}
