// A seeded run of trading through faults. A fault's `strike` is given the simulation, and leaves the gateway running.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { loadConfiguration } from "../../src/config/load.ts";
import { Random } from "../crash/random.js";
import { Traffic } from "../crash/traffic.js";
import { writeConfiguration } from "../crash/venue.js";
import { SimulatedTarget } from "./simulated-target.js";

const syncs = ({ target }) => target.durability === "fsync";

export const FAULTS = [
  { name: "dropped links", weight: 4, strike: dropLinks },
  { name: "kills", weight: 1, strike: (simulation) => simulation.restart() },
  { name: "torn writes", weight: 2, strike: tearWrite },
  { name: "power cuts", weight: 2, when: syncs, strike: cutPower },
  { name: "full disks", weight: 2, strike: fillDisk },
  { name: "kills on a full disk", weight: 1, strike: killOnFullDisk },
];

/**
 * Gives the `evidence` for the invariants, and `counts`.
 * Options: `seed`, which is even for fsync; `faults`, as a number or a list; `inspect`, which is given the
 * `data` folder and the `configuration` at the end; and those of `Traffic`.
 */
export async function simulate(options) {
  const folder = mkdtempSync(join(tmpdir(), "fixgate-simulation-"));
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval"] });
  try {
    const simulation = new Simulation(folder, options);
    const result = await simulation.run(options.faults);
    await options.inspect?.({ data: simulation.target.data, configuration: simulation.configuration });
    return result;
  } finally {
    vi.useRealTimers();
    rmSync(folder, { recursive: true, force: true });
  }
}

class Simulation {
  counts = { snapshots: 0 };

  constructor(folder, { seed, ...options }) {
    const configuration = loadConfiguration({ folder: writeConfiguration(join(folder, "config"), options) });
    this.configuration = configuration;
    this.random = new Random(seed, "faults");
    this.target = new SimulatedTarget({ configuration, folder, seed, durability: seed % 2 === 0 ? "fsync" : "write" });
    this.traffic = new Traffic(this.target, seed, options);
  }

  async run(faults) {
    const { target, traffic } = this;
    await target.start();
    try {
      for (const fault of Array.isArray(faults) ? faults : this.#choose(faults)) await this.#tradeInto(fault);
      await traffic.trade(100);
      const evidence = await traffic.finish();
      const tornRecords = target.warnings.filter((text) => text.includes("unfinished record"));
      expect(target.warnings).toEqual(tornRecords);
      const counts = { ...this.counts, ...target.network.counts, ...traffic.counts };
      return { evidence, counts: { ...counts, "torn records dropped": tornRecords.length } };
    } finally {
      await target.kill();
    }
  }

  async restart() {
    await this.target.kill();
    if (this.random.chance(0.5)) {
      await this.target.snapshot();
      this.counts.snapshots++;
    }
    await this.target.start();
    this.traffic.reopen();
  }

  tradeUntil(what, isDone) {
    return this.traffic.until(what, () => isDone() || this.traffic.step());
  }

  tradeFor(moments) {
    return this.tradeUntil("time to pass", () => moments-- === 0);
  }

  #choose(count) {
    const possible = FAULTS.filter(({ when }) => when?.(this) ?? true);
    return Array.from({ length: count }, () => this.random.weighted(possible));
  }

  async #tradeInto({ name, strike }) {
    // A short spell lets the next fault strike during logons and resends.
    if (this.random.chance(0.3)) await this.tradeFor(this.random.between(1, 6));
    else await this.traffic.trade(this.random.between(50, 250));
    await strike(this);
    this.counts[name] = (this.counts[name] ?? 0) + 1;
  }
}

async function dropLinks(simulation) {
  for (let left = simulation.random.between(1, 4); left > 0; left--) {
    simulation.target.network.dropOne();
    await simulation.tradeFor(simulation.random.between(0, 4));
  }
}

async function tearWrite(simulation) {
  const { disk } = simulation.target;
  disk.tearNextWrite();
  await simulation.tradeUntil("a write", () => disk.isDead);
  // Whatever was wrongly sent for that write now reaches its firm.
  await simulation.tradeFor(2);
  await simulation.restart();
}

async function cutPower(simulation) {
  const { disk, network } = simulation.target;
  await simulation.tradeUntil("a sync", () => disk.isSyncing);
  network.carry();
  disk.losePower();
  await simulation.restart();
}

/** Returns once the journal has been failing for a while, during which no firm may be told anything new. */
async function exhaustDisk(simulation) {
  const { target, traffic, random } = simulation;
  const highestSeen = () => traffic.firms.map(({ engine }) => engine.highestSeen);
  target.disk.fill();
  await simulation.tradeUntil("the journal to fail", () => target.gateway.commits.failure !== undefined);
  await simulation.tradeUntil("the wire to empty", () => target.network.isQuiet);
  const before = highestSeen();
  if (random.chance(0.5)) target.network.dropOne();
  await simulation.tradeFor(random.between(5, 40));
  expect(highestSeen(), "numbers sent while the disk is full").toEqual(before);
}

async function fillDisk(simulation) {
  await exhaustDisk(simulation);
  simulation.target.disk.clear();
  await simulation.tradeUntil("the journal to recover", () => simulation.target.gateway.commits.failure === undefined);
}

async function killOnFullDisk(simulation) {
  await exhaustDisk(simulation);
  await simulation.restart();
}
