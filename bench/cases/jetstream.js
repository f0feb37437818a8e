import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { metric } from "../../test/system/jetstream/venue.js";
import { jetStreamAlone, jetStreamWithStandby, STREAM } from "../contenders/jetstream.js";
import { atLeast, comparison, row } from "../tables.js";
import { race } from "../trial.js";

export const about = "three NATS servers and a standby on this machine, beside the file journal";

/** Linux counts a process's time in hundredths of a second. */
const MICROSECONDS_PER_TICK = 10_000;
const CATCH_UP_PATIENCE_MS = 120_000;

export async function run(settings) {
  const { seconds, warmUpSeconds } = settings;
  const others = settings.contenders.filter(({ id }) => !id.startsWith("bare"));
  const contenders = [...others, jetStreamAlone, jetStreamWithStandby];
  const results = await race({ ...settings, contenders }, async (load, server) => {
    const full = await withCosts(server, () => load.mix({ seconds }));
    await load.mix({ seconds: warmUpSeconds / 2, window: 1 });
    const single = await withCosts(server, () => load.mix({ seconds: seconds / 2, window: 1 }));
    return {
      perSecond: full.perSecond,
      p50: single.p50,
      p99: single.p99,
      ...named("full", full),
      ...named("single", single),
    };
  });
  const targets = { [jetStreamAlone.id]: atLeast(1), [jetStreamWithStandby.id]: atLeast(1) };
  const replicated = results.get(jetStreamWithStandby);
  return [
    comparison("Throughput (higher is better)", results, "perSecond", "requests/s", targets),
    ...["p50", "p99"].map((figure) => comparison(`Round trip, ${figure} (lower is better)`, results, figure, "µs")),
    costTable("With a standby, at full load", replicated, "full"),
    costTable("With a standby, one request at a time", replicated, "single"),
  ];
}

const COSTS = {
  leaderCpu: ["CPU of the leader", "µs/request"],
  standbyCpu: ["CPU of the standby", "µs/request"],
  natsCpu: ["CPU of the three NATS servers", "µs/request"],
  busiestNatsCpu: ["CPU of the busiest of them", "µs/request"],
  bytes: ["Stored in each replica", "B/request"],
  requestsPerMessage: ["In a message of the stream", "requests"],
  catchUpMs: ["The standby caught up after", "ms"],
};

const named = (prefix, { costs = {} }) =>
  Object.fromEntries(Object.entries(costs).map(([name, value]) => [`${prefix} ${name}`, value]));

function costTable(title, result, prefix) {
  const rows = Object.entries(COSTS).map(([name, [label, unit]]) => row(label, result[`${prefix} ${name}`], unit));
  return { title, rows };
}

/** Adds to a run's figures what each of its requests cost, if the server has a standby. */
async function withCosts(server, runLoad) {
  if (!server.standby) return runLoad();
  await untilCaughtUp(server.standby);
  const before = await usageOf(server);
  const figures = await runLoad();
  const catchUpMs = await untilCaughtUp(server.standby);
  const after = await usageOf(server);
  const [leaderCpu, standbyCpu, ...nats] = after.cpu.map((cpu, index) => (cpu - before.cpu[index]) / figures.requests);
  const costs = {
    leaderCpu,
    standbyCpu,
    natsCpu: nats.reduce((sum, cpu) => sum + cpu),
    busiestNatsCpu: Math.max(...nats),
    bytes: (after.bytes - before.bytes) / figures.requests,
    requestsPerMessage: figures.requests / (after.messages - before.messages),
    catchUpMs,
  };
  return { ...figures, costs };
}

async function usageOf({ gateway, standby, cluster }) {
  const cpu = [gateway, standby, ...cluster.nodes].map(cpuMicroseconds);
  const { bytes, messages } = (await cluster.withApi((api) => api.streams.info(STREAM))).state;
  return { cpu, bytes, messages };
}

/** Of all its threads, in user and kernel mode. */
function cpuMicroseconds({ pid }) {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return (Number(fields[11]) + Number(fields[12])) * MICROSECONDS_PER_TICK;
}

/** Gives the milliseconds until the standby had all that the stream held at the call. */
async function untilCaughtUp(standby) {
  for (const startMs = performance.now(); ; await sleep(20)) {
    const waitedMs = performance.now() - startMs;
    if ((await metric(standby, "standby_lag_seconds")) * 1000 <= waitedMs) return performance.now() - startMs;
    if (waitedMs > CATCH_UP_PATIENCE_MS) throw new Error("the standby has not caught up");
  }
}
