import { fixgateWrite } from "../contenders/index.js";
import { atLeast, formatNumber, row } from "../tables.js";
import { median, trial } from "../trial.js";

export const about = "one run, ten times as long as the throughput case's";

export async function run({ warmUpSeconds, seconds }) {
  const { tenths, before, after } = await trial(fixgateWrite, {}, async ({ server, logOn }) => {
    const load = await logOn();
    await load.mix({ seconds: warmUpSeconds });
    const before = await server.memory();
    const tenths = [];
    while (tenths.length < 10) tenths.push(await load.mix({ seconds }));
    return { tenths, before, after: await server.memory() };
  });
  const rates = tenths.map((tenth) => tenth.perSecond);
  const requests = tenths.reduce((sum, tenth) => sum + tenth.requests, 0);
  const againstStart = { base: median(rates.slice(0, 3)), target: atLeast(0.9) };
  return [
    {
      title: `Throughput over ${formatNumber(requests)} requests`,
      rows: [
        ...rates.map((rate, index) => row(`tenth ${index + 1}`, rate, "requests/s")),
        row("last three against first three", median(rates.slice(-3)), "requests/s", againstStart),
        row("longest wait for an answer", Math.max(...tenths.map((tenth) => tenth.longest)) / 1000, "ms"),
      ],
    },
    {
      title: "Memory growth for each request (every ClOrdID is remembered, and one order in ten stays in the book)",
      rows: [
        row("heap and buffers in use", (after.live - before.live) / requests, "bytes"),
        row("resident", (after.resident - before.resident) / requests, "bytes"),
      ],
    },
  ];
}
