import { fixgateWrite } from "../contenders/index.js";
import { atMost, formatNumber, row } from "../tables.js";
import { interleave, trial } from "../trial.js";

export const about = "an auction, a mass cancel, the close and a chain of stops, at 10,000 and 100,000 orders";

/** A warm-up and the two sizes each have a trading day. */
const DAYS = ["2017-11-15", "2017-11-16", "2017-11-17"];
const FILLED = "F";
const CANCELLED = "4";
const EXPIRED = "C";
const TRIGGERED = "D";

/** `arrange` runs at the time of day `at`. `act` is timed until the client has every report in `reports`. */
const OPERATIONS = [
  {
    title: "The opening auction",
    at: "01:45:00",
    async arrange(load, orders) {
      await load.place({ count: orders / 2, side: "buy", from: 13800, levels: 50 });
      await load.place({ count: orders / 2, side: "sell", from: 13751, levels: 50 });
    },
    act: (load, moveClock) => load.listen(moveClock("02:00:15")),
    reports: (orders) => ({ [FILLED]: orders }),
  },
  {
    title: "A mass cancel",
    at: "10:00:00",
    arrange: (load, orders) => load.rest(orders),
    act: (load) => load.cancelAll(),
    reports: (orders) => ({ [CANCELLED]: orders }),
  },
  {
    title: "The close",
    at: "16:29:00",
    arrange: (load, orders) => load.rest(orders),
    act: (load, moveClock) => load.listen(moveClock("16:30:00")),
    reports: (orders) => ({ [EXPIRED]: orders }),
  },
  {
    // The stops at each of a hundred prices buy the offers one tick higher, which triggers the stops there.
    title: "A chain of stops",
    at: "10:00:00",
    async arrange(load, orders) {
      await load.place({ count: 1, side: "sell", from: 13800 });
      await load.place({ count: orders, side: "sell", from: 13801, levels: 100 });
      await load.place({ count: orders, side: "buy", from: 13801, levels: 100, stopGap: 1 });
    },
    act: (load) => load.place({ count: 1, side: "buy", from: 13800 }),
    reports: (orders) => ({ [TRIGGERED]: orders, [FILLED]: 2 * orders + 2 }),
  },
];

export async function run({ rounds, scale }) {
  const [few, many] = [10_000 * scale, 100_000 * scale];
  const results = await interleave(OPERATIONS, rounds, (operation) =>
    trial(fixgateWrite, { clock: `${DAYS[0]}T01:35:00` }, async ({ server: { gateway }, logOn }) => {
      const load = await logOn();
      const time = (day, orders) => timeOperation(operation, { gateway, load, day, orders });
      await time(DAYS[0], few);
      return { fewMs: await time(DAYS[1], few), manyMs: await time(DAYS[2], many) };
    }),
  );
  return [...results].map(([{ title }, { fewMs, manyMs }]) => ({
    title: `${title} (linear is 10x)`,
    rows: [
      row(`${formatNumber(few)} orders`, fewMs, "ms"),
      row(`${formatNumber(many)} orders`, manyMs, "ms", { base: fewMs, target: atMost(15) }),
    ],
  }));
}

async function timeOperation({ title, at, arrange, act, reports }, { gateway, load, day, orders }) {
  const moveClock = (time) => gateway.api("POST", "/api/clock", { to: `${day}T${time}` });
  await moveClock(at);
  await arrange(load, orders);
  const timed = await act(load, moveClock);
  for (const [execType, count] of Object.entries(reports(orders))) {
    const seen = timed.reports[execType] ?? 0;
    if (seen !== count) throw new Error(`${title} gave ${seen} reports of ExecType(150) ${execType}, not ${count}`);
  }
  return 1000 * timed.seconds;
}
