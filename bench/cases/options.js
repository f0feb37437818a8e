import { appendFileSync, cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FixClient } from "../../test/support/fix-client.js";
import { firm, fixgateWrite, scratch } from "../contenders/index.js";
import { atLeast, atMost, formatNumber, row } from "../tables.js";
import { interleave, trial } from "../trial.js";

export const about = "100,000 option series against the samples alone, and bulk quotes";

const EXPIRIES = ["2017-12-15", "2018-01-19", "2018-02-16", "2018-03-16", "2018-06-15"];
const STRIKES = Array.from({ length: 100 }, (_, index) => 51 + index);
/** Of each class. */
const SERIES = EXPIRIES.flatMap((date) => STRIKES.flatMap((strike) => [`${date},C,${strike}`, `${date},P,${strike}`]));
const ENTRIES_PER_MESSAGE = 100;
const QUOTED_CLASSES = 10;
/** Each pass moves both prices of every quote. */
const PASSES = 20;
/** Keeps a class from listing samples beyond its own series. */
const SAMPLES = "{ around: 100, step: 1, eachSide: 0, timeValue: 2.50 }";
const MB = 1024 * 1024;

const rootOf = (index) => `Q${String.fromCharCode(65 + Math.floor(index / 26), 65 + (index % 26))}`;
const symbolOf = (root, series) => root + series.slice(2).replace(/[-,]/g, "");

/** The shipped configuration, with these classes of equity options and their series.csv. */
function writeConfiguration(folder, roots) {
  const lines = (write) => roots.map(write).join("");
  cpSync(new URL("../../config", import.meta.url), folder, { recursive: true });
  const product = (root) => `  ${root}: { <<: *equityOption, underlying: ${root}, strikes: ${SAMPLES} }\n`;
  appendFileSync(join(folder, "products.yaml"), lines(product));
  const rows = lines((root) => SERIES.map((series) => `${root},${series},2.50\n`).join(""));
  writeFileSync(join(folder, "series.csv"), `product,last trading date,right,strike,settlement\n${rows}`);
}

function firmsFor(roots) {
  const maker = { ...firm("MAKER"), products: roots, marketMaker: { products: roots } };
  return { firms: [firm("LOAD1"), ...(roots.length > 0 ? [maker] : [])] };
}

function massQuote(id, root, entries, [bid, offer]) {
  const entry = (series, index) =>
    `299=${index}|55=${symbolOf(root, series)}|132=${bid}|133=${offer}|134=10|135=10`.split("|");
  const set = `117=${id}|1=M1|296=1|302=1|311=${root}|304=${entries.length}|295=${entries.length}`;
  return [...set.split("|"), ...entries.flatMap(entry)];
}

/** The messages are encoded first, so that only the gateway is timed. */
async function quotePasses(maker, roots, passes) {
  const frames = [];
  for (let pass = 0; pass < passes; pass++) {
    const prices = pass % 2 === 0 ? ["2.40", "2.55"] : ["2.45", "2.60"];
    for (const root of roots) {
      for (let from = 0; from < SERIES.length; from += ENTRIES_PER_MESSAGE) {
        const entries = SERIES.slice(from, from + ENTRIES_PER_MESSAGE);
        frames.push(maker.frame("i", massQuote(frames.length, root, entries, prices)));
      }
    }
  }
  const bytes = Buffer.from(frames.join(""), "latin1");
  const startMs = performance.now();
  maker.write(bytes);
  const answers = await maker.sync(120_000);
  const seconds = (performance.now() - startMs) / 1000;
  const accepted = answers.filter((answer) => answer[297] === "0" && answer[296] === undefined);
  if (accepted.length !== frames.length) throw new Error(`not every quote was accepted: ${answers[0]?.text}`);
  return (frames.length * ENTRIES_PER_MESSAGE) / seconds;
}

async function measureQuotes({ port, gateway }, roots) {
  const maker = await FixClient.connect({ port, compId: "MAKER" });
  await maker.logon();
  await quotePasses(maker, roots, 2);
  const perSecond = await quotePasses(maker, roots, PASSES);
  maker.close();
  const { bids, offers } = await gateway.api("GET", `/api/instruments/${symbolOf(roots.at(-1), SERIES.at(-1))}`);
  const book = [...bids, ...offers].map(({ price, quantity }) => `${quantity}@${price}`).join(" ");
  if (book !== "10@2.45 10@2.60") throw new Error(`the last quote left this book: ${book}`);
  return perSecond;
}

async function timed(work) {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}

async function measure(roots, config, { warmUpSeconds, seconds }) {
  const startMs = performance.now();
  return trial(fixgateWrite, { config, firms: firmsFor(roots) }, async ({ server, logOn }) => {
    const start = (performance.now() - startMs) / 1000;
    const { gateway } = server;
    const load = await logOn();
    await load.mix({ seconds: warmUpSeconds });
    const { perSecond } = await load.mix({ seconds });
    const { resident } = await server.memory();
    await load.stop();
    if (roots.length === 0) return { start, perSecond, resident };
    const entries = await measureQuotes(server, roots.slice(-QUOTED_CLASSES));
    return { start, perSecond, resident, entries, scrape: await timed(() => gateway.api("GET", "/metrics")) };
  });
}

/** On a journal that holds nothing but the first start. */
function measureRestart(roots, config) {
  return trial(fixgateWrite, { config, firms: firmsFor(roots) }, async ({ server: { gateway } }) => {
    await gateway.kill("SIGKILL");
    return { restart: await timed(() => gateway.start()) };
  });
}

export async function run(settings) {
  const roots = Array.from({ length: Math.ceil(100 * settings.scale) }, (_, index) => rootOf(index));
  const config = mkdtempSync(join(scratch(), "config-"));
  try {
    writeConfiguration(config, roots);
    const [plain, listed] = (
      await interleave([[], roots], settings.rounds, (some) => measure(some, some[0] && config, settings))
    ).values();
    const [{ restart }] = (await interleave([roots], settings.rounds, () => measureRestart(roots, config))).values();
    return tablesOf(`with ${formatNumber(roots.length * SERIES.length)} series`, plain, { ...listed, restart });
  } finally {
    rmSync(config, { recursive: true });
  }
}

function tablesOf(many, plain, listed) {
  const few = "with the sample series";
  return [
    {
      title: "From the start of the process to /readyz",
      rows: [
        row(few, plain.start, "s"),
        row(many, listed.start, "s", { target: atMost(5) }),
        row(`${many}, after SIGKILL`, listed.restart, "s", { target: atMost(5) }),
      ],
    },
    {
      title: "Resident memory",
      rows: [row(few, plain.resident / MB, "MB"), row(many, listed.resident / MB, "MB", { target: atMost(1024) })],
    },
    {
      title: "Futures throughput",
      rows: [
        row(few, plain.perSecond, "requests/s"),
        row(many, listed.perSecond, "requests/s", { base: plain.perSecond, target: atLeast(0.9) }),
      ],
    },
    {
      title: "Quotes and metrics",
      rows: [
        row(`two-sided entries, ${ENTRIES_PER_MESSAGE} a message`, listed.entries, "entries/s"),
        row("a scrape of /metrics", listed.scrape * 1000, "ms"),
      ],
    },
  ];
}
