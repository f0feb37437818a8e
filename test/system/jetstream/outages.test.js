// Faults of NATS itself, under the crash test's load and invariants.
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { startNats } from "../../support/nats-cluster.js";
import { tradingVenue } from "./trading-venue.js";
import { metric, untilReadiness } from "./venue.js";

/** Longer than a leader that has no answer from the stream keeps its lease. */
const BEYOND_A_HUNG_LEASE_MS = 13_000;

let cluster;
const startAll = () => Promise.all(cluster.nodes.map((node) => node.start()));
beforeAll(async () => {
  cluster = await startNats();
});
afterEach(startAll);
afterAll(() => cluster.stop());

test("trading goes on when a NATS server dies, even the stream's leader", async () => {
  const venue = await tradingVenue(cluster.address("nodes"), 3);
  for (const isStreamLeader of [false, true]) {
    const leading = await cluster.leaderOf("nodes");
    const node = isStreamLeader ? leading : cluster.nodes.find((other) => other !== leading);
    await venue.traffic.trade(100);
    await node.kill();
    await venue.traffic.trade(500);
    await node.start();
    await venue.settle();
  }
  await venue.finish();
  expect(await venue.takeovers("expired")).toBe(0);
});

test("trading goes on when the stream's leader freezes, and so closes no socket", async () => {
  const venue = await tradingVenue(cluster.address("mute"), 4);
  const node = await cluster.leaderOf("mute");
  await venue.traffic.trade(100);
  node.signal("SIGSTOP");
  onTestFinished(() => node.signal("SIGCONT"));
  await venue.traffic.trade(500);
  node.signal("SIGCONT");
  await venue.traffic.trade(300);
  await venue.settle();
  await venue.finish();
});

test("the standby takes over when the leader and the stream's leader die together", async () => {
  const venue = await tradingVenue(cluster.address("together"), 5);
  const node = await cluster.leaderOf("together");
  await venue.traffic.trade(100);
  await Promise.all([venue.takeOver("SIGKILL"), node.kill()]);
  await venue.traffic.trade(300);
  await venue.finish();
});

test.each([
  { down: 2, cause: /no quorum/ },
  { down: 3, cause: /No NATS server/ },
])("with $down servers down the gateway answers nothing, says why, and then resumes", async ({ down, cause }) => {
  const venue = await tradingVenue(cluster.address(`down${down}`), 4 + down);
  const { leader, traffic } = venue;
  await cluster.leaderOf(`down${down}`);
  await traffic.trade(100);
  await Promise.all(cluster.nodes.slice(0, down).map((node) => node.kill()));
  await venue.whileTrading(() => untilReadiness(leader, cause));
  await expectSilence(venue, 2000);

  await startAll();
  await traffic.trade(500);
  await venue.settle();
  await venue.finish();
  expect(await venue.takeovers("expired")).toBe(0);
});

test("a full stream stops trading until it has room, and causes no takeover", async () => {
  const venue = await tradingVenue(cluster.address("full"), 8);
  const limit = (bytesFor) =>
    cluster.withApi(async ({ streams }) => streams.update("full", { max_bytes: bytesFor(await streams.info("full")) }));
  await venue.finish();
  await limit(({ state }) => state.bytes + 50_000);
  await venue.whileTrading(() => untilReadiness(venue.leader, /has no room/));
  await expectSilence(venue, BEYOND_A_HUNG_LEASE_MS);

  await limit(() => -1);
  await venue.traffic.trade(300);
  await venue.finish();
  expect(await venue.takeovers("expired")).toBe(0);
});

async function expectSilence(venue, ms) {
  const { leader, traffic } = venue;
  await expect.poll(() => metric(leader, "journal_failing"), { timeout: 60_000 }).toBe(1);
  const { reports } = traffic.counts;
  await venue.whileTrading(() => sleep(ms));
  expect(traffic.counts.reports).toBe(reports);
  expect(traffic.inFlight).toBeGreaterThan(0);
  expect(await metric(leader, "jetstream_available")).toBe(0);
  expect(leader.logs).toContain("The journal cannot be written");
}
