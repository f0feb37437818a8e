import { WINDOW } from "../load.js";
import { atLeast, comparison, row } from "../tables.js";
import { race } from "../trial.js";

export const about = `one session with ${WINDOW} requests in flight`;

export async function run(settings) {
  const results = await race(settings, (load) => load.mix({ seconds: settings.seconds }));
  const targets = { "fixgate-write": atLeast(5), "fixgate-fsync": atLeast(4) };
  return [
    { ...comparison("Throughput (higher is better)", results, "perSecond", "requests/s", targets), chart: true },
    {
      title: "The load client's use of its core (near 100% it would be the bottleneck)",
      rows: [...results].map(([{ name }, { cpuShare }]) => row(name, 100 * cpuShare, "%")),
    },
  ];
}
