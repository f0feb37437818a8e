/** The smallest state worth recovering: a list of lines. */
export class Ledger {
  lines = [];

  apply(entry) {
    this.lines.push(entry.string());
  }

  snapshot(out) {
    for (const line of this.lines) out.begin(1).string(line).end();
  }
}
