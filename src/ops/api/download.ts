import type { Readable } from "node:stream";

/** An answer that is sent as it is made, as a file. */
export class Download {
  constructor(
    readonly fileName: string,
    readonly type: "application/json" | "text/csv",
    readonly text: Readable,
  ) {}

  get headers(): Record<string, string> {
    const disposition = `attachment; filename="${this.fileName}"`;
    return { "content-type": `${this.type}; charset=utf-8`, "content-disposition": disposition };
  }
}
