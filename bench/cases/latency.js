import { fixgateUnpolled, fixgateWrite } from "../contenders/index.js";
import { atMost, comparison } from "../tables.js";
import { race } from "../trial.js";

export const about = "the round trip of one request at a time";

export async function run(settings) {
  const contenders = settings.contenders.flatMap((one) => (one === fixgateWrite ? [one, fixgateUnpolled] : [one]));
  const results = await race({ ...settings, contenders }, async (load) => {
    // What runs once for a batch is still cold after a pipelined warm-up.
    await load.mix({ seconds: settings.warmUpSeconds / 2, window: 1 });
    return load.mix({ seconds: settings.seconds / 2, window: 1 });
  });
  const isSynced = ([{ id }]) => id.endsWith("fsync");
  const written = new Map([...results].filter((result) => !isSynced(result)));
  // A sync takes so much longer than the rest that one scale cannot show both.
  const synced = new Map([...results].filter(isSynced));
  const table = (figure, target) => ({
    ...comparison(`Round trip, ${figure} (lower is better)`, written, figure, "µs", { "fixgate-write": target }),
    chart: true,
  });
  return [
    table("p50", atMost(1)),
    table("p99", atMost(1.25)),
    ...["p50", "p99"].map((figure) => comparison(`Round trip with fsync, ${figure}`, synced, figure, "µs")),
  ].filter(({ rows }) => rows.length > 0);
}
