import { randomInt } from "node:crypto";
import type { Logger } from "pino";
import { readPositions } from "../../config/csv/positions.ts";
import { readPrices } from "../../config/csv/prices.ts";
import { loadAccess, loadConfiguration, type ConfigOptions, type Configuration } from "../../config/load.ts";
import type { Authority, Position } from "../../exchange/supervision/commands.ts";
import { Gateway, type Members } from "../../gateway/gateway.ts";
import type { Simulation } from "../../gateway/market-clock.ts";
import { StoredState } from "../../gateway/records/stored-state.ts";
import { openFileJournal, type FileJournal } from "../../journal/file/file-journal.ts";
import { recover } from "../../journal/recovery.ts";
import { SnapshotScheduler } from "../../journal/snapshot-scheduler.ts";
import type { Price } from "../../market/price.ts";
import { formatMarketTime, parseMarketTime } from "../../market/time.ts";
import type { Host, Operator } from "../../ops/host.ts";
import { Operations } from "../../ops/operations.ts";
import { Failure } from "../failure.ts";
import { withSimulatedFirms } from "../simulate/firms.ts";
import { startSimulator } from "../simulate/simulator.ts";
import { adminToken, adminTokenFile } from "./admin-token.ts";
import type { ServeOptions } from "./options.ts";
import { VERSION } from "./version.ts";

/** What a problem calls a file that came through the API. */
const UPLOAD = "body";

/** Starts a gateway with its journal and its HTTP side, and resolves once it takes orders. */
export async function serve(options: ServeOptions, log: Logger): Promise<Server> {
  const server = new Server(options, log);
  try {
    await server.start();
    return server;
  } catch (error) {
    await server.close();
    throw error;
  }
}

/** The one place where the parts are wired together. */
export class Server implements Host {
  readonly version = VERSION;
  readonly configuration: Configuration;
  operators: readonly Operator[];
  gateway: Gateway | undefined;
  adminToken = "";
  fixPort = 0;
  httpPort = 0;
  #stage: string | undefined = "starting";
  readonly #files: ConfigOptions;
  readonly #operations: Operations;
  /** What has been started, to be stopped in reverse. */
  readonly #stops: (() => Promise<unknown>)[] = [];

  constructor(
    private readonly options: ServeOptions,
    private readonly log: Logger,
  ) {
    this.#files = { folder: options.config, firms: options.firms, prices: options.prices };
    this.configuration = this.#withSimulatedFirms(loadConfiguration(this.#files));
    this.operators = this.configuration.operators;
    this.#operations = new Operations(this, log);
  }

  get notReady(): string | undefined {
    const failure = this.gateway?.commits.failure;
    return failure ? `the journal cannot be written: ${failure.message}` : this.#stage;
  }

  async start(): Promise<void> {
    const { options, log } = this;
    const { gateway: settings, market } = this.configuration;
    const simulation = this.#simulation();
    const { durability = "fsync", host = settings.host, fixPort = settings.fixPort } = options;
    const { segmentBytes } = settings.journal;
    const journal = await openFileJournal(options.data, { durability, segmentBytes, warn: (text) => log.warn(text) });
    this.#stops.push(() => journal.close());
    this.adminToken = adminToken(options.data);
    if (!process.env.FIXGATE_ADMIN_TOKEN?.trim()) {
      log.info({ file: adminTokenFile(options.data) }, "The administrator's token is kept in a file");
    }
    await this.#startHttp();

    const gateway = await this.#startGateway(journal, simulation);
    this.fixPort = await listening("FIX", host, fixPort, gateway.acceptor.listen(host, fixPort));
    this.#stage = undefined;
    const marketTime = formatMarketTime(gateway.exchange.now, market.timeZone);
    if (simulation) log.warn({ marketTime, speed: simulation.speed }, "The market clock is simulated");
    const clock = simulation ? `simulated at ${simulation.speed}x` : "real";
    log.info({ fixPort: this.fixPort, httpPort: this.httpPort, durability, clock, marketTime }, "Ready");
  }

  /** Reads firms, passwords, certificates and operators again. A bad file throws, and changes nothing. */
  async reload(authority: Authority): Promise<void> {
    const access = this.#withSimulatedFirms(loadAccess(this.#files, this.configuration.market));
    await this.gateway?.reload(access, authority);
    const { firms, sessions, operators } = access;
    this.operators = operators;
    this.log.info({ firms: firms.length, sessions: sessions.length, operators: operators.length }, "Reloaded");
  }

  readPrices(csv: Uint8Array): ReadonlyMap<string, Price> {
    return readPrices(csv, UPLOAD, this.configuration.market);
  }

  readPositions(csv: Uint8Array): readonly Position[] {
    return readPositions(csv, UPLOAD, this.configuration.market);
  }

  async close(): Promise<void> {
    this.#stage = "stopping";
    for (let stop = this.#stops.pop(); stop; stop = this.#stops.pop()) await stop();
  }

  async #startHttp(): Promise<void> {
    const { gateway: settings } = this.configuration;
    const { httpHost: host = settings.httpHost, httpPort: port = settings.httpPort } = this.options;
    this.#stops.push(() => this.#operations.close());
    this.httpPort = await listening("HTTP", host, port, this.#operations.listen(host, port));
  }

  async #startGateway(journal: FileJournal, simulation: Simulation | undefined): Promise<Gateway> {
    const { options, log } = this;
    const { gateway: settings, market, firms, sessions, prices } = this.configuration;
    this.#stage = "reading the journal";
    const state = new StoredState();
    const recovery = await recover(journal, state);
    if (state.venue.date) log.info({ records: recovery.records, orders: state.venue.orders.size }, "Recovered");
    if (!simulation && state.venue.time > Date.now()) {
      const until = formatMarketTime(state.venue.time, market.timeZone);
      log.warn({ until }, "The journal is ahead of the clock; market time stands still until the clock catches up");
    }

    const { limits, tls } = settings;
    const compId = options.compId ?? settings.compId;
    const gateway = new Gateway({ compId, limits, tls, market, firms, sessions, journal, state, simulation, log });
    this.#stops.push(() => gateway.close("The gateway is stopping"));
    await gateway.open({ prices, seed: randomInt(2 ** 31) });
    const snapshots = this.#startSnapshots(gateway, journal.folder, recovery.bytes);
    await this.#operations.follow(gateway, { snapshots, usage: () => journal.usage() });
    if (options.simulate) {
      const simulator = startSimulator({ gateway, compId, log });
      this.#stops.push(() => simulator.stop());
    }
    return (this.gateway = gateway);
  }

  #startSnapshots({ commits }: Gateway, folder: string, replayedBytes: number): SnapshotScheduler {
    const { snapshotEveryBytes: everyBytes, retentionDays = "" } = this.configuration.gateway.journal;
    const script = new URL("snapshot-process.js", import.meta.url);
    const snapshots = new SnapshotScheduler({ script, args: [folder, String(retentionDays)], everyBytes }, this.log);
    this.#stops.push(() => snapshots.stop());
    commits.observe({ committed: (bytes) => snapshots.add(bytes) });
    snapshots.add(replayedBytes);
    return snapshots;
  }

  #withSimulatedFirms<Loaded extends Members>(loaded: Loaded): Loaded {
    return this.options.simulate ? withSimulatedFirms(loaded) : loaded;
  }

  #simulation(): Simulation | undefined {
    const { clock, speed } = this.options;
    if (clock === undefined && speed === undefined) return undefined;
    const start = clock === undefined ? Date.now() : parseMarketTime(clock, this.configuration.market.timeZone);
    if (start === undefined) throw new Failure(`--clock ${clock} is not a date and time such as 2017-11-15T10:00:00.`);
    return { start, speed: speed ?? 1 };
  }
}

async function listening<Result>(what: string, host: string, port: number, bound: Promise<Result>): Promise<Result> {
  try {
    return await bound;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause =
      code === "EADDRINUSE" ? `the port is in use. Choose another with --${what.toLowerCase()}-port` : message;
    throw new Failure(`Cannot listen for ${what} on ${host}:${port}: ${cause}.`);
  }
}
