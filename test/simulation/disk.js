import { systemFiles } from "../../src/journal/file/file-operations.ts";

/** File operations for one run of the journal: real files, on a disk that can fill, tear a write, or lose power. */
export class Disk {
  /** It has crashed, and the process with it. */
  isDead = false;
  #random;
  #freeBytes = Infinity;
  #tearsNextWrite = false;
  /** What the last write put in the system's cache, until it is synced. */
  #unsynced;
  /** Syncs that have not finished. Without this list they finish at once. */
  #syncs;

  constructor(random) {
    this.#random = random;
  }

  files = {
    ...systemFiles,
    open: (...args) => this.#whileAlive(() => systemFiles.open(...args)),
    truncate: (...args) => this.#whileAlive(() => systemFiles.truncate(...args)),
    write: (...args) => this.#whileAlive(() => this.#write(...args)),
    sync: () => new Promise((resolve, reject) => this.#sync(resolve, reject)),
    syncFolder: async () => {},
  };

  get isSyncing() {
    return this.#syncs?.length > 0;
  }

  /** From now on a sync lasts until `finishSyncs`, so that a report sent too soon can reach its firm. */
  holdSyncs() {
    this.#syncs = [];
  }

  finishSyncs() {
    for (const finish of this.#syncs?.splice(0) ?? []) finish();
  }

  fill() {
    this.#freeBytes = this.#random.between(0, 2000);
  }

  clear() {
    this.#freeBytes = Infinity;
  }

  tearNextWrite() {
    this.#tearsNextWrite = true;
  }

  /** Some or all of the write that is being synced never reaches the disk. */
  losePower() {
    const { descriptor, offset, length } = this.#unsynced;
    systemFiles.truncate(descriptor, offset + this.#random.pick([0, this.#random.between(1, length - 1)]));
    this.die();
  }

  die() {
    this.isDead = true;
    this.finishSyncs();
  }

  #whileAlive(operation) {
    if (this.isDead) throw new Error("the process is dead");
    return operation();
  }

  #write(descriptor, bytes, length, offset) {
    if (this.#freeBytes === 0) throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC" });
    // The zeros that the journal reserves after a record are no place for a tear.
    const recordLength = bytes.subarray(0, length).findLastIndex((byte) => byte !== 0) + 1;
    const limit = this.#tearsNextWrite ? this.#random.between(1, recordLength - 1) : this.#freeBytes;
    const written = systemFiles.write(descriptor, bytes, Math.min(length, limit), offset);
    this.#freeBytes -= written;
    this.#unsynced = { descriptor, offset, length: recordLength };
    if (this.#tearsNextWrite) this.die();
    return written;
  }

  #sync(resolve, reject) {
    const finish = () => (this.isDead ? reject(new Error("the process is dead")) : resolve());
    if (this.#syncs && !this.isDead) this.#syncs.push(finish);
    else finish();
  }
}
