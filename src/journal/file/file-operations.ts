import { closeSync, fdatasync, ftruncateSync, openSync, writeSync } from "node:fs";
import { open } from "node:fs/promises";
import { promisify } from "node:util";

export const OWNER_ONLY_FILE = 0o600;
export const OWNER_ONLY_FOLDER = 0o700;

/** The calls that put records and snapshots on disk. A simulation wraps them to tear writes and fill the disk. */
export interface FileOperations {
  open(path: string, flags: number | string): number;
  /** Writes the first `length` bytes at `offset` in the file, and says how many it managed. */
  write(descriptor: number, bytes: Buffer, length: number, offset: number): number;
  truncate(descriptor: number, length: number): void;
  sync(descriptor: number): Promise<void>;
  syncFolder(path: string): Promise<void>;
  close(descriptor: number): void;
}

export const systemFiles: FileOperations = {
  open: (path, flags) => openSync(path, flags, OWNER_ONLY_FILE),
  write: (descriptor, bytes, length, offset) => writeSync(descriptor, bytes, 0, length, offset),
  truncate: ftruncateSync,
  sync: promisify(fdatasync),
  async syncFolder(path) {
    const folder = await open(path, "r");
    await folder.sync().finally(() => folder.close());
  },
  close: closeSync,
};

/** Goes on after a short write, so that the system says what is wrong. */
export function writeFully(
  files: FileOperations,
  descriptor: number,
  bytes: Buffer,
  length: number,
  offset: number,
): void {
  for (let written = 0; written < length;) {
    const count = files.write(
      descriptor,
      written === 0 ? bytes : bytes.subarray(written),
      length - written,
      offset + written,
    );
    if (count <= 0) throw new Error(`the disk took ${written} of ${length} bytes`);
    written += count;
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
