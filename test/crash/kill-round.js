// One round of the crash test: a new data folder, trading through a series of kills, then the invariants.
import { existsSync, readdirSync, readFileSync, watch } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { GatewayProcess } from "../support/gateway-process.js";
import { assertInvariants } from "./invariants.js";
import { ProcessTarget } from "./process-target.js";
import { Random } from "./random.js";
import { Traffic } from "./traffic.js";
import { START, writeConfiguration } from "./venue.js";

/** Snapshots run at the lowest priority, so on a busy machine none may come. */
const SNAPSHOT_WAIT_MS = 2500;

/** When a kill lands. `reach` is given the round just after the gateway was launched, and returns at that moment. */
export const MOMENTS = [
  { name: "under load", weight: 14, reach: (round) => round.trade() },
  { name: "while starting", weight: 4, reach: (round) => round.partOfStart() },
  { name: "as a snapshot is written", weight: 1, reach: (round) => round.tradeUntilFile(".partial") },
  { name: "as a snapshot is finished", weight: 1, reach: (round) => round.tradeUntilFile(".snapshot") },
];

/**
 * Gives counts of what happened. If an invariant is broken it throws, and keeps the data folder.
 * Options: `seed`, `kills`, `durability`; `moments`, to give them in order; `invariants`; and those of `Traffic`.
 */
export async function runKillRound(options) {
  const round = new KillRound(options);
  try {
    const counts = await round.run(options);
    await round.gateway.remove();
    return counts;
  } catch (cause) {
    await round.gateway.kill();
    const { folder, logs } = round.gateway;
    throw new Error(`${cause.message}\nThe data is in ${folder}. The log ends:\n${logs.slice(-2000)}`, { cause });
  } finally {
    round.traffic.disconnect();
  }
}

class KillRound {
  #random;
  #counts = {};

  constructor({ seed, durability, ...options }) {
    this.gateway = new GatewayProcess({ clock: START, durability, firms: null, prices: null, readyTimeoutMs: 120_000 });
    this.config = writeConfiguration(join(this.gateway.folder, "config"), options);
    this.traffic = new Traffic(new ProcessTarget(this.gateway), seed, options);
    this.#random = new Random(seed, "kills");
  }

  async run({ kills, moments, invariants }) {
    const { gateway, traffic } = this;
    await gateway.launch({ config: this.config });
    for (let kill = 0; kill < kills; kill++) {
      await (moments?.[kill] ?? this.#random.weighted(MOMENTS)).reach(this);
      await this.#kill();
      await gateway.launch();
      traffic.reopen();
    }
    await this.trade();
    assertInvariants(await traffic.finish(), invariants);
    return { ...this.#counts, ...traffic.counts };
  }

  async trade() {
    await this.gateway.ready();
    await this.traffic.trade(this.#random.between(100, 700));
    // Without a pause the gateway has seldom read the last requests; with one it may be anywhere in their commit.
    const pauseMs = this.#random.between(0, 3);
    if (pauseMs > 0) await sleep(pauseMs);
    this.traffic.step();
  }

  /** HTTP opens just before the journal is read. Earlier than that, there is little to interrupt. */
  async partOfStart() {
    const { gateway } = this;
    while (gateway.running && !(await gateway.http("GET", "/healthz").catch(() => false))) await sleep(5);
    await sleep(this.#random.between(0, 40));
  }

  async tradeUntilFile(ending) {
    await this.trade();
    const watcher = watch(this.gateway.data);
    const seen = new Promise((resolve) => watcher.on("change", (_, name) => name?.endsWith(ending) && resolve(true)));
    const isSeen = await Promise.race([seen, sleep(SNAPSHOT_WAIT_MS, false, { ref: false })]);
    watcher.close();
    this.#count(`kills at the sight of a ${ending} file`, isSeen);
    this.traffic.step();
  }

  async #kill() {
    const { gateway, traffic } = this;
    const isSnapshotting = hasChild(gateway.pid);
    const { code, signal } = await gateway.kill();
    if (signal !== "SIGKILL") throw new Error(`The gateway ended by itself, with ${signal ?? `code ${code}`}.`);
    await traffic.until("the connections to close", () => traffic.firms.every(({ engine }) => !engine.isConnected));
    const wasReady = gateway.logs.includes("Ready");
    this.#count("kills", 1);
    this.#count("kills before it was ready", !wasReady);
    this.#count("kills with requests in flight", wasReady && traffic.inFlight > 0);
    this.#count("kills during a snapshot", isSnapshotting);
    this.#count(
      "restarts from a snapshot",
      readdirSync(gateway.data).some((name) => name.endsWith(".snapshot")),
    );
    gateway.logs = "";
  }

  #count(name, amount) {
    this.#counts[name] = (this.#counts[name] ?? 0) + Number(amount);
  }
}

/** The gateway's only child is the process that takes a snapshot. Only Linux tells. */
function hasChild(pid) {
  const file = `/proc/${pid}/task/${pid}/children`;
  return existsSync(file) && readFileSync(file, "utf8") !== "";
}
