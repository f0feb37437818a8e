// The child process that takes a snapshot. Its arguments are the data folder and the days of retention, if any.
import { StoredState } from "../../gateway/records/stored-state.ts";
import { openFileSnapshotStore } from "../../journal/file/snapshot-store.ts";
import { takeSnapshot } from "../../journal/take-snapshot.ts";

const [folder, days] = process.argv.slice(2);
const store = await openFileSnapshotStore(folder!, {
  retentionDays: days ? Number(days) : undefined,
  warn: console.error,
});
await takeSnapshot(store, new StoredState());
