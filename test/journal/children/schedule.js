import { pino } from "pino";
import { SnapshotScheduler } from "../../../dist/journal/snapshot-scheduler.js";

const schedule = { script: new URL("linger.js", import.meta.url), args: process.argv.slice(2), everyBytes: 1 };
new SnapshotScheduler(schedule, pino({ enabled: false })).add(1);
