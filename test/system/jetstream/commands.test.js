import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { StoredState } from "../../../dist/gateway/records/stored-state.js";
import { openFileSnapshotStore } from "../../../dist/journal/file/snapshot-store.js";
import { takeSnapshot } from "../../../dist/journal/take-snapshot.js";
import { assertInvariants } from "../../crash/invariants.js";
import { ProcessTarget } from "../../crash/process-target.js";
import { Traffic } from "../../crash/traffic.js";
import { START, writeConfiguration } from "../../crash/venue.js";
import { GatewayProcess } from "../../support/gateway-process.js";
import { startNats } from "../../support/nats-cluster.js";
import { metric, untilReadiness, untilStandby } from "./venue.js";

const PROGRAM = fileURLToPath(new URL("../../../dist/cli/main.js", import.meta.url));
const NATS = { user: "venue", passwordFile: "nats-password" };
/** No more than docs/standby.md asks for. */
const AUTHORIZATION = `authorization { users: [{ user: venue, password: hunter2, permissions: {
  publish: ["fixgate.>", "$JS.API.>", "$O.>"], subscribe: ["fixgate.>", "_INBOX.>"] } }] }`;

let server;
beforeAll(async () => {
  server = await startNats({ nodes: 1, config: AUTHORIZATION });
});
afterAll(() => server.stop());

const fixgate = (...words) =>
  spawnSync(process.execPath, [PROGRAM, ...words], { encoding: "utf8", maxBuffer: 2 ** 28 });

/** A gateway on a data folder, with small segments, and the crash test's firms. */
async function onFolder(seed) {
  const gateway = new GatewayProcess({ clock: START, firms: null, prices: null });
  onTestFinished(() => gateway.remove());
  const configure = (journal) => writeConfiguration(join(gateway.folder, "config"), { gateway: { journal } });
  const config = configure({ segmentBytes: 16_384, nats: NATS });
  writeFileSync(join(config, "nats-password"), "hunter2\r\n");
  const traffic = new Traffic(new ProcessTarget(gateway), seed);
  onTestFinished(() => traffic.disconnect());
  await gateway.start({ config });
  const snapshot = async (options) =>
    takeSnapshot(await openFileSnapshotStore(gateway.data, options), new StoredState());
  const run = (...words) => fixgate(...words, "--config", config);
  return { gateway, traffic, snapshot, run, configure };
}

function rowsOf({ stdout }) {
  const lines = stdout.trim().split("\n");
  return lines.map((line) => ({ ...JSON.parse(line), position: undefined }));
}

test("a folder that is moved into JetStream keeps its audit trail, its books and every report for resending", async () => {
  const { gateway, traffic, snapshot, run, configure } = await onFolder(1);
  const [folder, stream] = [
    ["--data", gateway.data],
    ["--journal", server.address("whole")],
  ];
  await traffic.trade(300);
  await snapshot();
  expect(run("migrate", ...folder, ...stream).stderr).toContain("is in use by another process");
  await traffic.trade(300);
  await gateway.kill();
  expect(run("migrate", ...folder, ...stream)).toMatchObject({ status: 0 });

  const rows = rowsOf(run("journal", "--format", "json", "--sent", ...folder));
  expect(rows.length).toBeGreaterThan(1000);
  expect(rowsOf(run("journal", "--format", "json", "--sent", ...stream))).toEqual(rows);
  const clOrdId = traffic.traders[0].reports.find((report) => report[150] === "F")[11];
  const story = run("journal", "story", clOrdId, "--format", "json", ...folder).stdout;
  expect(JSON.parse(story)[0].steps.length).toBeGreaterThan(1);
  expect(run("journal", "story", clOrdId, "--format", "json", ...stream).stdout).toBe(story);
  for (const command of [["report", "trades"], ["replay"]].map((words) => [...words, "--date", START.slice(0, 10)])) {
    const { stdout, stderr } = run(...command, ...folder);
    expect(stdout).toMatch(/\d/);
    expect(run(...command, ...stream)).toMatchObject({ status: 0, stdout, stderr });
  }
  await expect(gateway.start()).rejects.toThrow("was moved");

  configure({ snapshotEveryBytes: 1024, nats: NATS });
  await gateway.start({ flags: stream });
  const { items } = await gateway.api("GET", `/api/stories?clOrdId=${encodeURIComponent(clOrdId)}`);
  expect(items.map(({ orderId }) => orderId)).toEqual(JSON.parse(story).map(({ orderId }) => orderId));
  traffic.reopen();
  await traffic.trade(300);
  assertInvariants(await traffic.finish());
  await expect.poll(() => metric(gateway, "snapshots_total"), { timeout: 120_000 }).toBeGreaterThan(0);
  expect(run("journal", "verify", ...stream).stdout).toMatch(/is sound.*snapshots 2/);
  expect(gateway.logs).toContain("has one replica");
  expect(gateway.logs).not.toContain("hunter2");
});

test("a folder whose oldest records retention has removed is moved with its snapshot", async () => {
  const { gateway, traffic, snapshot, run } = await onFolder(2);
  const stream = ["--journal", server.address("cut")];
  for (let round = 0; round < 2; round++) {
    if (!gateway.running) await gateway.start();
    await traffic.trade(300);
    await traffic.finish();
    // Retention spares a report until it is known to have arrived, which an answered Logout shows.
    await gateway.kill("SIGTERM");
    await snapshot({ retentionDays: 0 });
  }
  expect(run("migrate", "--data", gateway.data, ...stream).stdout).toContain("Retention had removed older records");

  await gateway.start({ flags: stream });
  traffic.reopen();
  await traffic.trade(300);
  const evidence = await traffic.finish();
  // The oldest reports can no longer be resent. Those that can must be the latest, unchanged.
  for (const session of evidence.sessions) {
    const removed = session.reports.length - session.fullResend.length;
    expect(removed).toSatisfy((count) => count > 0 && count < session.reports.length / 2);
    session.fullResend.unshift(...session.reports.slice(0, removed));
  }
  assertInvariants(evidence);
});

test.each([
  [["--durability", "write"], "cannot be used with"],
  [[], "refused the credentials"],
])("serve with --journal and %j ends, and says why", async (flags, cause) => {
  const gateway = new GatewayProcess({ flags: ["--journal", server.address(), ...flags] });
  onTestFinished(() => gateway.remove());
  await gateway.launch();
  expect(await gateway.exited).toMatchObject({ code: 1 });
  expect(gateway.logs).toContain(cause);
});

test("SIGTERM stops a leader and a standby that cannot reach NATS", async () => {
  const lone = await startNats({ nodes: 1 });
  onTestFinished(() => lone.stop());
  const gateways = [1, 2].map(() => new GatewayProcess({ flags: ["--journal", lone.address()] }));
  onTestFinished(() => Promise.all(gateways.map((gateway) => gateway.remove())));
  await gateways[0].start();
  await gateways[1].launch();
  await untilStandby(gateways[1]);
  await lone.nodes[0].kill();
  for (const gateway of gateways) {
    await untilReadiness(gateway, /No NATS server/);
    expect(await gateway.kill("SIGTERM")).toEqual({ code: 0, signal: null });
  }
});
