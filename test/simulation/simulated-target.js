import { join } from "node:path";
import pino from "pino";
import { vi } from "vitest";
import { Gateway } from "../../src/gateway/gateway.ts";
import { StoredState } from "../../src/gateway/records/stored-state.ts";
import { openFileJournal } from "../../src/journal/file/file-journal.ts";
import { openFileSnapshotStore } from "../../src/journal/file/snapshot-store.ts";
import { recover } from "../../src/journal/recovery.ts";
import { takeSnapshot } from "../../src/journal/take-snapshot.ts";
import { parsePrice } from "../../src/market/price.ts";
import { parseMarketTime } from "../../src/market/time.ts";
import { Random } from "../crash/random.js";
import { START } from "../crash/venue.js";
import { Disk } from "./disk.js";
import { Network } from "./network.js";

const MOMENT_MS = 25;
const SEGMENT_BYTES = 32 * 1024;
const SUPERVISOR = { operator: "simulation", reason: undefined };

/** A target for `Traffic`: a real gateway and journal, in this process. It needs fake timeouts and intervals. */
export class SimulatedTarget {
  gateway;
  disk;
  /** What the journal had to say at each start. */
  warnings = [];
  #options;
  #wallMs = Date.parse("2024-01-01T00:00:00Z");

  /** Options: `configuration`, `folder`, `durability`, `seed`. */
  constructor(options) {
    this.#options = options;
    this.durability = options.durability;
    this.data = join(options.folder, "data");
    this.diskRandom = new Random(options.seed, "disk");
    this.network = new Network(new Random(options.seed, "network"));
  }

  async start() {
    const { configuration, durability, seed } = this.#options;
    const { market, firms, sessions, prices, gateway: settings } = configuration;
    const { files } = (this.disk = new Disk(this.diskRandom));
    const warn = (text) => this.warnings.push(text);
    const journal = await openFileJournal(this.data, { durability, segmentBytes: SEGMENT_BYTES, files, warn });
    const state = new StoredState();
    await recover(journal, state);
    this.gateway = new Gateway({
      ...{ compId: settings.compId, limits: settings.limits, market, firms, sessions, journal, state },
      simulation: { start: parseMarketTime(START, market.timeZone), speed: 0 },
      log: pino({ enabled: false }),
      wallClock: () => this.now(),
    });
    await this.gateway.open({ prices, seed });
    this.disk.holdSyncs();
  }

  /** As a killed process ends: nothing more is written or sent. */
  async kill() {
    const { commits, journal } = this.gateway;
    this.disk.die();
    this.network.dropAll();
    await commits.close();
    await Promise.allSettled([journal.close()]);
    await settled();
    vi.clearAllTimers();
  }

  async snapshot() {
    await takeSnapshot(
      await openFileSnapshotStore(this.data, { warn: (text) => this.warnings.push(text) }),
      new StoredState(),
    );
  }

  now() {
    return this.#wallMs;
  }

  async pause() {
    this.#wallMs += MOMENT_MS;
    vi.advanceTimersByTime(MOMENT_MS);
    this.gateway.acceptor.tick();
    this.network.carry();
    await settled();
    if (this.diskRandom.chance(0.5)) this.disk.finishSyncs();
    await settled();
  }

  connect() {
    const [firmEnd, gatewayEnd] = this.network.open();
    this.gateway.acceptor.attach(gatewayEnd);
    return firmEnd;
  }

  async supervise({ to, price, ...command }) {
    if (to) command.to = parseMarketTime(to, this.gateway.exchange.market.timeZone);
    if (price) command.price = parsePrice(price);
    return (await this.gateway.supervise(command, SUPERVISOR))?.text;
  }

  async book(symbol) {
    const instrument = this.gateway.exchange.venue.instruments.get(symbol);
    const levels = ({ limits }) =>
      limits.levels().map(({ price, shown }) => ({ price: instrument.format(price), quantity: shown }));
    return { symbol, bids: levels(instrument.book.buys), offers: levels(instrument.book.sells) };
  }
}

const isWork = (resource) => /^(FSReq|CloseReq|Immediate)/.test(resource);

/** Waits for commits and for reads of the journal, so that the real disk's speed does not change a run. */
async function settled() {
  for (let calmTurns = 0; calmTurns < 3;) {
    await new Promise(setImmediate);
    calmTurns = process.getActiveResourcesInfo().some(isWork) ? 0 : calmTurns + 1;
  }
}
