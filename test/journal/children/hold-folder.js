// Holds the folder named by its argument, and appends to it until it is killed or has written enough.
import { EntryWriter } from "../../../dist/journal/entries.js";
import { openFileJournal } from "../../../dist/journal/file/file-journal.js";

const [folder, count] = process.argv.slice(2);
const journal = await openFileJournal(folder, { durability: "fsync", segmentBytes: 16_384 });
const out = new EntryWriter();
process.on("disconnect", () => process.exit());
process.send(0);
for (let stored = 0; stored < Number(count);) {
  out.begin(1).string(`order ${stored}`).end();
  await journal.append(out.take());
  process.send(++stored);
}
