import { openFileSnapshotStore } from "../../../dist/journal/file/snapshot-store.js";
import { takeSnapshot } from "../../../dist/journal/take-snapshot.js";
import { Ledger } from "../ledger.js";

await takeSnapshot(await openFileSnapshotStore(process.argv[2]), new Ledger());
