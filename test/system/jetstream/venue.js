// Two gateways on one stream, with the crash test's firms trading on whichever leads.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { assertInvariants } from "../../crash/invariants.js";
import { ProcessTarget } from "../../crash/process-target.js";
import { Traffic } from "../../crash/traffic.js";
import { START, writeConfiguration } from "../../crash/venue.js";
import { GatewayProcess } from "../../support/gateway-process.js";

const PATIENCE_MS = 90_000;

/** What /readyz says, or undefined if it does not answer. */
export async function readiness(gateway) {
  const answer = await fetch(`${gateway.url}/readyz`, { signal: AbortSignal.timeout(2000) }).catch(() => undefined);
  return (await answer?.text())?.trim();
}

export async function untilReadiness(gateway, pattern) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(20)) {
    const text = await readiness(gateway);
    if (pattern.test(text ?? "")) return text;
    if (gateway.running && Date.now() < deadline) continue;
    throw new Error(`The gateway says "${text}", not ${pattern}. Its log ends:\n${gateway.logs.slice(-3000)}`);
  }
}

export const untilStandby = (gateway) => untilReadiness(gateway, /^standby: another gateway leads/);

/** `sample` is a metric's name, with its labels if it has any. */
export async function metric(gateway, sample) {
  const lines = (await gateway.http("GET", "/metrics")).body.split("\n");
  return Number(lines.find((line) => line.startsWith(`fixgate_${sample} `))?.split(" ")[1]);
}

export class ReplicatedVenue {
  leader;
  standby;
  traffic;

  constructor(address, seed) {
    const options = { clock: START, firms: null, prices: null, flags: ["--journal", address] };
    this.gateways = [this.leader, this.standby] = [new GatewayProcess(options), new GatewayProcess(options)];
    this.traffic = new Traffic(new ProcessTarget(...this.gateways), seed);
  }

  async start() {
    const config = writeConfiguration(join(this.leader.folder, "config"));
    await Promise.all(this.gateways.map((gateway) => gateway.launch({ config })));
    await this.settle();
    return this;
  }

  /** Waits until one leads and the other stands by, whichever way round. Firms go on trading. */
  async settle() {
    await this.whileTrading(async () => {
      const deadline = Date.now() + PATIENCE_MS;
      for (let texts = []; !texts.includes("ready") || new Set(texts).size < 2; await sleep(20)) {
        if (Date.now() > deadline) throw new Error(`The gateways say ${JSON.stringify(texts)}.`);
        const settled = /^(ready|standby: another gateway leads)/;
        texts = await Promise.all(this.gateways.map((gateway) => untilReadiness(gateway, settled)));
        [this.leader, this.standby] = texts[0] === "ready" ? this.gateways : this.gateways.toReversed();
      }
    });
  }

  /** The firms send and reconnect for as long as `work` takes. */
  async whileTrading(work) {
    let isDone = false;
    const working = work().finally(() => (isDone = true));
    const trading = this.traffic.until("the fault to pass", () => {
      this.traffic.step();
      return isDone;
    });
    return (await Promise.all([working, trading]))[0];
  }

  /** Sends `signal` to the leader, and gives the milliseconds until the standby is ready. The two change places. */
  async takeOver(signal) {
    const { leader, standby } = this;
    const startMs = performance.now();
    leader.signal(signal);
    await this.whileTrading(() => untilReadiness(standby, /^ready/));
    [this.leader, this.standby] = [standby, leader];
    this.traffic.reopen();
    return performance.now() - startMs;
  }

  /** Brings back the gateway that `takeOver` has ended or frozen, and waits until it stands by. */
  async revive(signal) {
    const { standby } = this;
    if (signal === "SIGSTOP") standby.signal("SIGCONT");
    else await standby.exited.then(() => standby.launch());
    await untilStandby(standby);
  }

  /** By the gateways that run now. `lease` is "expired" or "released". */
  async takeovers(lease) {
    const counts = await Promise.all(this.gateways.map((each) => metric(each, `takeovers_total{lease="${lease}"}`)));
    return counts[0] + counts[1];
  }

  /** Throws if an invariant is broken. Gives counts of what happened. */
  async finish() {
    assertInvariants(await this.traffic.finish());
    return this.traffic.counts;
  }

  get logs() {
    return this.gateways.map(({ logs }, index) => `Gateway ${index + 1}:\n${logs.slice(-3000)}`).join("\n");
  }

  async remove() {
    this.traffic.disconnect();
    await Promise.all(this.gateways.map((gateway) => gateway.remove()));
  }
}
