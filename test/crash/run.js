// npm run test:crash -- [--kills N] [--seed N] [--durability fsync|write]
import { randomInt } from "node:crypto";
import { Command, InvalidArgumentError, Option } from "commander";
import { runKillRound } from "./kill-round.js";

/** A round keeps every message in memory, and a short one is quick to run again. */
const KILLS_PER_ROUND = 25;

function positive(text) {
  if (!/^[1-9]\d{0,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number above zero.");
  return Number(text);
}

const options = new Command("npm run test:crash --")
  .description("Kills the gateway while firms trade, and checks that nothing is lost or repeated.")
  .option("--kills <n>", "how many times to kill it", positive, 200)
  .option("--seed <n>", "the seed of the first round (default: random)", positive)
  .addOption(new Option("--durability <mode>", "(default: each in turn)").choices(["fsync", "write"]))
  .parse()
  .opts();

// An exit, unlike a signal, takes the gateway with it.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => fail(`Stopped by ${signal}.`));

const totals = {};
const startMs = Date.now();
for (let seed = options.seed ?? randomInt(1, 1e9), left = options.kills; left > 0; seed++, left -= KILLS_PER_ROUND) {
  const kills = Math.min(left, KILLS_PER_ROUND);
  const durability = options.durability ?? (seed % 2 === 0 ? "fsync" : "write");
  const counts = await runKillRound({ seed, kills, durability }).catch((error) =>
    fail(
      `${error.message}\nRun it again: npm run test:crash -- --seed ${seed} --kills ${kills} --durability ${durability}`,
    ),
  );
  console.log(`Seed ${seed}, ${durability}: ${kills} kills, ${counts.requests} requests, ${counts.trades} trades.`);
  for (const [name, count] of Object.entries(counts)) totals[name] = (totals[name] ?? 0) + count;
}

for (const [name, count] of Object.entries(totals)) console.log(`${count.toLocaleString("en").padStart(10)}  ${name}`);
if (totals.trades < totals.requests / 20) fail("Too few requests traded for the run to show anything.");
if (totals["kills with requests in flight"] < Math.floor(totals.kills / 3))
  fail("Too few kills met requests in flight.");
console.log(`Every invariant held, in ${Math.round((Date.now() - startMs) / 1000)} s.`);

function fail(text) {
  console.error(text);
  process.exit(1);
}
