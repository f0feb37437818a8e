// Real NATS servers with JetStream, on loopback, for the system tests and the benchmark.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { jetstreamManager } from "@nats-io/jetstream";
import { connect } from "@nats-io/transport-node";

/** Debian puts the server in /usr/sbin, which a user's PATH may lack. */
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
const running = new Set();
process.on("exit", () => running.forEach((child) => child.kill("SIGKILL")));

export function hasNatsServer() {
  return spawnSync("nats-server", ["--version"], { env }).status === 0;
}

/** `config` is added to each server's configuration file; `jetstream: false` leaves JetStream off. */
export async function startNats({ nodes = 3, config = "", jetstream = true, parentFolder = tmpdir() } = {}) {
  if (!hasNatsServer()) throw new Error("NATS is not installed. On Debian or Ubuntu: apt-get install nats-server");
  const folder = mkdtempSync(join(parentFolder, "fixgate-nats-"));
  const cluster = new NatsCluster(folder, await freePorts(2 * nodes), nodes, config, jetstream);
  try {
    await Promise.all(cluster.nodes.map((node) => node.start()));
    if (nodes > 1) await cluster.withApi((api) => api.streams.names().next());
    return cluster;
  } catch (error) {
    await cluster.stop();
    throw error;
  }
}

/** Ports that were free a moment ago. */
export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

class NatsCluster {
  constructor(folder, ports, count, config, jetstream) {
    this.folder = folder;
    const routes = ports.slice(count).map((port) => `"nats://127.0.0.1:${port}"`);
    this.nodes = ports.slice(0, count).map((port, index) => {
      const name = `n${index + 1}`;
      const file = join(this.folder, `${name}.conf`);
      const lines = [`server_name: ${name}`, `listen: "127.0.0.1:${port}"`, config];
      if (jetstream) lines.push(`jetstream { store_dir: "${join(this.folder, name)}" }`);
      if (count > 1)
        lines.push(`cluster { name: test, listen: "127.0.0.1:${ports[count + index]}", routes: [${routes}] }`);
      writeFileSync(file, lines.join("\n"));
      return new NatsNode(name, port, file);
    });
    this.servers = this.nodes.map(({ port }) => `127.0.0.1:${port}`);
  }

  /** For `--journal`. */
  address(stream) {
    return `nats://${this.servers.join(",")}${stream ? `/${stream}` : ""}`;
  }

  /** Runs `work` with JetStream's API, again and again for a minute, until it does not throw. */
  async withApi(work) {
    for (const deadline = Date.now() + 60_000; ; await sleep(100)) {
      let connection;
      try {
        connection = await connect({ servers: this.servers });
        return await work(await jetstreamManager(connection, { checkAPI: false, timeout: 1000 }), connection);
      } catch (error) {
        if (Date.now() > deadline) throw error;
      } finally {
        await connection?.close();
      }
    }
  }

  /** The node that leads a stream, once every node that runs has caught up with it. */
  leaderOf(stream) {
    return this.withApi(async (api) => {
      const { leader, replicas = [] } = (await api.streams.info(stream)).cluster;
      const up = this.nodes.filter((node) => node.isRunning);
      const current = [leader, ...replicas.filter((replica) => replica.current).map(({ name }) => name)];
      if (!leader || !up.every(({ name }) => current.includes(name))) throw new Error(`${stream} has not settled`);
      return up.find(({ name }) => name === leader) ?? Promise.reject(new Error(`${leader} is down`));
    });
  }

  async stop() {
    await Promise.all(this.nodes.map((node) => node.kill()));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

class NatsNode {
  log = "";
  #child;
  #file;

  constructor(name, port, file) {
    this.name = name;
    this.port = port;
    this.#file = file;
  }

  get pid() {
    return this.#child.pid;
  }

  get isRunning() {
    return running.has(this.#child);
  }

  async start() {
    if (this.isRunning) return;
    const child = spawn("nats-server", ["--config", this.#file], { env, stdio: ["ignore", "ignore", "pipe"] });
    running.add((this.#child = child));
    this.log = "";
    await new Promise((resolve, reject) => {
      child.stderr.setEncoding("utf8").on("data", (text) => {
        this.log = (this.log + text).slice(-20_000);
        if (this.log.includes("Server is ready")) resolve();
      });
      child.on("exit", () => {
        running.delete(child);
        reject(new Error(`nats-server ended:\n${this.log}`));
      });
    });
  }

  async kill() {
    if (!this.isRunning) return;
    this.#child.kill("SIGKILL");
    await once(this.#child, "exit");
  }

  signal(name) {
    this.#child.kill(name);
  }
}
