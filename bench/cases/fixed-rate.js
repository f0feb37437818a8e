import { comparison } from "../tables.js";
import { race } from "../trial.js";

/** Low enough for every contender to keep up. */
const RATE = 5000;

export const about = `${RATE.toLocaleString("en-US")} requests a second, each timed from when it was due`;

export async function run(settings) {
  const offer = (load, seconds) => load.mix({ count: Math.ceil(RATE * seconds), rate: RATE });
  const results = await race({ ...settings, warmUpSeconds: settings.warmUpSeconds / 2 }, async (load) => {
    await offer(load, settings.warmUpSeconds);
    return offer(load, settings.seconds);
  });
  return Object.entries({ p50: "p50", p99: "p99", p999: "p99.9" }).map(([figure, name]) =>
    comparison(`Wait for an answer, ${name}`, results, figure, "µs"),
  );
}
