import { once } from "node:events";
import { connect } from "node:net";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { GatewayProcess } from "../../support/gateway-process.js";
import { startNats } from "../../support/nats-cluster.js";
import { compileInitiator, startQuickFix, utcTimestamp } from "../../support/quickfix.js";
import { tradingVenue } from "./trading-venue.js";
import { metric, untilStandby } from "./venue.js";

let cluster;
beforeAll(async () => {
  compileInitiator();
  cluster = await startNats();
});
afterAll(() => cluster.stop());

test("nothing is lost or repeated when the leader is killed, or hands over", async () => {
  const venue = await tradingVenue(cluster.address("killed"), 1);
  const { standby, traffic } = venue;
  expect(await metric(standby, 'role{role="standby"}')).toBe(1);
  expect(await metric(venue.leader, 'role{role="leader"}')).toBe(1);
  expect(await standby.http("GET", "/api/instruments/BAXH18")).toMatchObject({ status: 503 });
  await expect(once(connect(standby.fixPort, "127.0.0.1"), "connect")).rejects.toThrow("ECONNREFUSED");

  for (const [signal, lease] of Object.entries({ SIGKILL: "expired", SIGTERM: "released" })) {
    await traffic.trade(300);
    await venue.takeOver(signal);
    expect(await metric(venue.leader, `takeovers_total{lease="${lease}"}`)).toBe(1);
    await traffic.trade(300);
    if (signal === "SIGTERM") expect(await venue.standby.exited).toEqual({ code: 0, signal: null });
    await venue.revive(signal);
  }
  const counts = await venue.finish();
  expect(counts["requests resent"] + counts["reports recovered by a resend"]).toBeGreaterThan(0);
  expect(counts.trades).toBeGreaterThan(20);
});

test("a leader that was frozen and replaced sends nothing new when it wakes, and stands by", async () => {
  const venue = await tradingVenue(cluster.address("frozen"), 2);
  const { traffic } = venue;
  for (let round = 0; round < 2; round++) {
    // The firms stay connected to the frozen leader, whose sockets hold their latest orders.
    await venue.takeOver("SIGSTOP");
    expect(traffic.inFlight).toBeGreaterThan(0);
    const { logons } = traffic.counts;
    await venue.revive("SIGSTOP");
    expect(await metric(venue.standby, "depositions_total")).toBe(1);
    await traffic.trade(300);
    expect(traffic.counts.logons).toBeGreaterThan(logons);
  }
  await venue.finish();
  expect(await venue.takeovers("expired")).toBe(2);
});

test("QuickFIX, given both addresses, trades through a takeover", async () => {
  const options = { flags: ["--journal", cluster.address("quickfix")] };
  const [first, second] = [new GatewayProcess(options), new GatewayProcess(options)];
  onTestFinished(() => Promise.all([first.remove(), second.remove()]));
  await first.start();
  await second.launch();
  await untilStandby(second);
  const firm = await startQuickFix({
    port: first.fixPort,
    secondPort: second.fixPort,
    compId: "ALPHA",
    fixVersion: "FIX.4.4",
  });
  onTestFinished(() => firm.stop());
  const order = (id, side) =>
    firm.send("D", { 11: id, 21: 1, 38: 5, 40: 2, 44: "138.00", 54: side, 55: "CGBZ17", 60: utcTimestamp() });

  order("before", 1);
  await firm.next({ 11: "before", 150: "0" });
  await first.kill();
  await firm.untilLoggedOut();
  order("during", 2);
  await firm.next({ 11: "during", 150: "0" });
  await second.api("POST", "/api/clock", { to: "2017-11-15T10:01:00" });

  const fills = (await firm.drain()).map((report) => [report[11], report[150], report[32]]);
  expect(fills.sort()).toEqual([
    ["before", "F", "5"],
    ["during", "F", "5"],
  ]);
  expect(firm.sent.filter((message) => message[141] === "Y")).toEqual([]);
  expect(firm.refusals).toEqual([]);
});
