// The shipped partitions as real processes, on a real NATS server. The standby's tests cover a cluster's faults.
import { expect, onTestFinished, test, vi } from "vitest";
import { fixgate } from "../../cli/run-fixgate.js";
import { folderWith } from "../../config/edited-configuration.js";
import { fixTime } from "../../support/fix-client.js";
import { GatewayProcess } from "../../support/gateway-process.js";
import { startNats } from "../../support/nats-cluster.js";
import { BUY, codeOf, SELL, Trader } from "../../support/trading-desk.js";
import { untilStandby } from "../jetstream/venue.js";

const SXF = { 55: "SXFZ17" };
const GOOD_TILL_CANCEL = { 59: 1 };
const PATIENCE = { timeout: 60_000, interval: 50 };

async function startServer() {
  const nats = await startNats({ nodes: 1 });
  onTestFinished(() => nats.stop());
  return nats;
}

function gatewayOf(...flags) {
  const gateway = new GatewayProcess({ flags, readyTimeoutMs: PATIENCE.timeout });
  onTestFinished(() => gateway.remove());
  return gateway;
}

async function logOn({ fixPort }, compId = "ALPHA", version = "FIX.4.4") {
  const trader = await new Trader({ port: fixPort, compId, version }).connect();
  onTestFinished(() => trader.close());
  await trader.logon({ 141: "Y" });
  await trader.sync();
  return trader;
}

async function refusalOf(gateway, changes) {
  await gateway.launch(changes);
  expect((await gateway.exited).code).toBe(1);
  return gateway.logs.trim().split("\n").at(-1);
}

const alphaIn = async (gateway) => {
  const { blocked, openOrders } = await gateway.api("GET", "/api/firms/ALPHA");
  return { blocked, openOrders };
};
const unconfirmedOf = async (gateway, verb) =>
  (await gateway.api("POST", `/api/firms/ALPHA/${verb}`, { reason: "a runaway" })).unconfirmed;

test("two partitions trade apart and send firms on, and the kill switch reaches one through a takeover and an outage", async () => {
  const nats = await startServer();
  const flagsOf = (name) => ["--journal", nats.address(), "--partition", name];
  const [rates, equities, standby] = ["rates", "equities", "equities"].map((name) => gatewayOf(...flagsOf(name)));
  await Promise.all([rates.start(), equities.start()]);
  await standby.launch();
  const [onRates, onEquities, bravo] = await Promise.all([
    logOn(rates),
    logOn(equities),
    logOn(equities, "BRAVO", "FIX.4.2"),
  ]);

  const misdirected = [
    await onRates.order("a1", BUY, 1, "950", SXF),
    await onRates.cancel("a2", "a0", BUY, SXF),
    await onRates.ask("q", { 11: "a3", 530: 1, ...SXF, 60: fixTime() }),
    await onRates.ask("H", { 11: "a0", ...SXF, 54: BUY }),
    await onRates.ask("AF", { 584: "s", 585: 1, ...SXF }),
    await onRates.ask("e", { 324: "s", ...SXF, 263: 0 }),
    await onRates.ask("x", { 320: "s", 559: 0, ...SXF }),
    await onRates.ask("V", [
      [262, "m"],
      [263, 0],
      [264, 0],
      [267, 1],
      [269, 0],
      [146, 1],
      [55, "SXFZ17"],
    ]),
  ];
  const text = "WRONG_PARTITION: SXFZ17 belongs to partition equities, at 127.0.0.1:9882";
  expect(misdirected).toMatchObject([..."89r88jjY"].map((type) => [{ 35: type, 58: text }]));
  expect(await rates.http("GET", "/api/instruments/SXFZ17")).toMatchObject({
    status: 404,
    body: { error: expect.stringContaining("partition equities") },
  });

  expect(await onRates.order("a4", BUY, 1, "138")).toMatchObject([
    { 37: "10000000000001", 17: expect.stringMatching(/^1\d{13}$/) },
  ]);
  await onEquities.order("a4", BUY, 2, "950", SXF);
  expect((await bravo.order("b1", SELL, 1, "950", SXF)).at(-1)).toMatchObject({
    37: "20000000000002",
    17: "20000000000001S",
    39: "2",
  });
  expect(await equities.api("GET", "/metrics")).toContain('fixgate_ready{partition="equities"} 1');

  expect(await onEquities.sync()).toMatchObject([{ 17: "20000000000001B" }]);
  await unconfirmedOf(rates, "block");
  expect(codeOf(await onEquities.next(PATIENCE.timeout))).toBe("FIRM_BLOCKED");
  // A slow machine may miss the first wait for a confirmation. Repeating a throw does no harm.
  await vi.waitFor(async () => expect(await unconfirmedOf(equities, "unblock")).toEqual([]), PATIENCE);
  expect(await alphaIn(rates)).toEqual({ blocked: false, openOrders: 0 });

  await onEquities.order("a5", BUY, 1, "950", SXF);
  await untilStandby(standby);
  await equities.kill();
  await unconfirmedOf(rates, "block");
  await standby.ready();
  await vi.waitFor(async () => expect(await alphaIn(standby)).toEqual({ blocked: true, openOrders: 0 }), PATIENCE);

  await unconfirmedOf(standby, "unblock");
  expect(await (await logOn(standby)).order("a6", BUY, 1, "950", SXF)).toMatchObject([{ 37: "20000000000004" }]);
  await standby.kill("SIGTERM");
  expect(await unconfirmedOf(rates, "block")).toEqual(["equities"]);
  await equities.start();
  expect(await alphaIn(equities)).toEqual({ blocked: true, openOrders: 0 });

  const [{ stdout }, replay] = await Promise.all([
    fixgate(["journal", ...flagsOf("equities")]),
    fixgate(["replay", ...flagsOf("equities"), "--firms", equities.firmsFile, "--format", "json"]),
  ]);
  expect(JSON.parse(replay.stdout)).toMatchObject({ identical: true, restarts: 2, commandsNotApplied: 0 });
  expect(stdout.match(/admin ordered: block ALPHA in every partition, from rates \(reason: a runaway\)/g)).toHaveLength(
    3,
  );
});

test("on file journals, a block given while NATS is down goes out later, and a journal stays its partition's", async () => {
  const nats = await startServer();
  const flagsOf = (name) => ["--control", nats.address(), "--partition", name];
  const [rates, equities] = await Promise.all(["rates", "equities"].map((name) => gatewayOf(...flagsOf(name)).start()));
  await (await logOn(equities)).order("a1", BUY, 1, "950", SXF);
  await (await logOn(rates, "BRAVO", "FIX.4.2")).order("b1", BUY, 1, "138", GOOD_TILL_CANCEL);

  await nats.nodes[0].kill();
  expect(await rates.http("POST", "/api/firms/ALPHA/block")).toMatchObject({
    status: 503,
    body: { error: expect.stringContaining("ALPHA is blocked in rates") },
  });
  expect(await rates.api("GET", "/metrics")).toMatch(/^fixgate_control_stream_available{partition="rates"} 0$/m);
  await rates.kill();
  expect(await refusalOf(rates)).toContain("cannot be reached");
  await nats.nodes[0].start();
  await rates.start();
  await vi.waitFor(async () => expect(await alphaIn(equities)).toEqual({ blocked: true, openOrders: 0 }), PATIENCE);

  await rates.kill("SIGTERM");
  const swapped = folderWith({
    "partitions.yaml": (text) => text.replace("others", text.match(/\[BAX.*/)[0]).replace(/\[BAX.*/, "others"),
  });
  const migrate = (...flags) => fixgate(["migrate", "--data", rates.data, "--journal", nats.address(), ...flags]);
  expect(await refusalOf(rates, { flags: flagsOf("equities") })).toContain("is that of partition rates (number 1)");
  expect(await refusalOf(rates, { flags: flagsOf("rates"), config: swapped })).toContain(
    "CGB cannot move to partition equities (open orders: 1",
  );
  const rival = gatewayOf(...flagsOf("equities"));
  expect(await refusalOf(rival, { config: swapped })).toMatch(
    /equities cannot serve BAX, .* which partition rates has/,
  );

  expect(await migrate()).toMatchObject({ status: 1, stderr: expect.stringContaining("Give --partition rates") });
  expect(await migrate("--partition", "rates")).toMatchObject({ status: 0 });
  await rates.start({ flags: ["--journal", nats.address(), "--partition", "rates"], config: undefined });
  expect(await rates.api("GET", "/api/firms/BRAVO")).toMatchObject({ openOrders: 1 });
  expect(await alphaIn(rates)).toMatchObject({ blocked: true });
});

test("a whole venue is divided by starting partition 0 first, which keeps its stream and shares its blocks", async () => {
  const journal = ["--journal", (await startServer()).address()];
  const config = folderWith({ "partitions.yaml": (text) => text.replace("number: 1", "number: 0") });
  const [whole, equities] = [gatewayOf(...journal), gatewayOf(...journal, "--partition", "equities")];
  await whole.start();
  await (await logOn(whole, "BRAVO", "FIX.4.2")).order("b1", BUY, 1, "138");
  expect(await unconfirmedOf(whole, "block")).toBeUndefined();
  expect(await refusalOf(equities, { config })).toContain("first start the partition with the number 0");

  await whole.kill("SIGTERM");
  await whole.start({ config, flags: [...journal, "--partition", "rates"] });
  await equities.start();
  expect(await whole.api("GET", "/api/firms/BRAVO")).toMatchObject({ openOrders: 1 });
  await vi.waitFor(async () => expect(await alphaIn(equities)).toMatchObject({ blocked: true }), PATIENCE);
});

test("check and serve both refuse parted products, and serve needs a known partition and NATS", async () => {
  const parted = folderWith({ "partitions.yaml": (text) => text.replace("[BAX,", "[SXM, BAX,") });
  const serve = (...flags) =>
    fixgate(["serve", "--data", `${parted}/data`, "--fix-port", 0, "--http-port", 0, ...flags]);
  const runs = await Promise.all([
    fixgate(["check", "--config", parted]),
    serve("--config", parted, "--partition", "one"),
    serve("--partition", "rate"),
    serve("--partition", "rates"),
  ]);
  const causes = [
    /partitions\.yaml:\d+: .*must stay together/,
    /must stay together/,
    /no partition "rate".*rates/,
    /needs NATS/,
  ];
  expect(runs).toMatchObject(causes.map((cause) => ({ status: 1, stderr: expect.stringMatching(cause) })));
});
