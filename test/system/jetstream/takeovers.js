// npm run test:takeovers -- [--takeovers N] [--seed N]
import { randomInt } from "node:crypto";
import { Command, InvalidArgumentError } from "commander";
import { Random } from "../../crash/random.js";
import { startNats } from "../../support/nats-cluster.js";
import { ReplicatedVenue } from "./venue.js";

const TARGET_MS = 5000;
const SIGNALS = ["SIGKILL", "SIGKILL", "SIGSTOP", "SIGKILL", "SIGTERM"];

function positive(text) {
  if (!/^[1-9]\d{0,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number above zero.");
  return Number(text);
}

const { takeovers, seed = randomInt(1, 1e9) } = new Command("npm run test:takeovers --")
  .description("Kills, freezes and stops the leading gateway while firms trade, and times each takeover.")
  .option("--takeovers <n>", "how many", positive, 50)
  .option("--seed <n>", "of the firms' orders (default: random)", positive)
  .parse()
  .opts();

const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;

async function takeOverOften(venue) {
  const random = new Random(seed, "takeovers");
  const times = new Map(SIGNALS.map((signal) => [signal, []]));
  for (let count = 0; count < takeovers; count++) {
    const signal = SIGNALS[count % SIGNALS.length];
    await venue.traffic.trade(random.between(100, 500));
    const ms = await venue.takeOver(signal);
    times.get(signal).push(ms);
    console.log(`${String(count + 1).padStart(4)}  ${signal}  ${seconds(ms)}`);
    await venue.revive(signal);
  }
  await venue.traffic.trade(100);
  return times;
}

function report(times, counts) {
  for (const [signal, list] of times) {
    if (list.length === 0) continue;
    const sorted = list.toSorted((a, b) => a - b);
    const [median, slowest] = [sorted[sorted.length >> 1], sorted.at(-1)].map(seconds);
    console.log(`${signal}: ${list.length} takeovers, median ${median}, slowest ${slowest}.`);
  }
  const late = [...times.values()].flat().filter((ms) => ms > TARGET_MS).length;
  if (late > 0) process.exitCode = 1;
  console.log(
    late === 0 ? `All were within ${seconds(TARGET_MS)}.` : `MISSED: ${late} took over ${seconds(TARGET_MS)}.`,
  );
  console.log(`Every invariant held, over ${counts.requests} requests and ${counts.trades} trades (seed ${seed}).`);
}

const cluster = await startNats();
const venue = new ReplicatedVenue(cluster.address(), seed);
try {
  await venue.start();
  report(await takeOverOften(venue), await venue.finish());
} catch (error) {
  console.error(`${error.stack}\n${venue.logs}\nRun it again: npm run test:takeovers -- --seed ${seed}`);
  process.exitCode = 1;
} finally {
  await venue.remove();
  await cluster.stop();
}
