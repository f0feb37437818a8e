// The firms and instruments of the crash test and the simulation.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse, stringify } from "yaml";

/** A Wednesday, in Montréal time. */
export const START = "2017-11-15T10:00:00";

const session = (compId, fixVersion, more) => ({
  compId,
  fixVersion,
  account: `${compId[0]}1`,
  accountType: "firm",
  ...more,
});

const marketMaker = (protection) => ({ products: ["BAX", "CGB", "SXF"], protection });

export const FIRMS = [
  {
    id: "ALPHA",
    extendedHours: true,
    selfTradePrevention: "cancelResting",
    marketMaker: marketMaker({ trades: 4, withinMs: 1000 }),
    sessions: [
      session("ALPHA", "FIX.4.4"),
      session("ALPHA-FAST", "FIX.4.4", { cancelOnDisconnect: true }),
      { compId: "ALPHA-COPY", fixVersion: "FIX.4.4", role: "dropCopy" },
    ],
  },
  {
    id: "BRAVO",
    extendedHours: true,
    selfTradePrevention: "cancelIncoming",
    marketMaker: marketMaker({ contracts: 30, withinMs: 1000 }),
    sessions: [session("BRAVO", "FIX.4.2")],
  },
  // Its orders are parked during the night.
  { id: "CHARLIE", extendedHours: false, marketMaker: marketMaker(), sessions: [session("CHARLIE", "FIXT.1.1")] },
];

/** `settlement` and `tick` count units of the last decimal. `yTicks` is about the width of Y. */
export const INSTRUMENTS = [
  { symbol: "BAXH18", decimals: 3, settlement: 98_100, tick: 5, yTicks: 120 },
  { symbol: "BAXM18", decimals: 3, settlement: 98_100, tick: 5, yTicks: 120 },
  { symbol: "BAXH18-BAXM18", decimals: 3, settlement: 0, tick: 5, yTicks: 240, isStrategy: true },
  { symbol: "CGBH18", decimals: 2, settlement: 138_00, tick: 1, yTicks: 200 },
  { symbol: "SXFH18", decimals: 2, settlement: 950_00, tick: 10, yTicks: 950 },
];

/** The price so many ticks from the settlement. */
export function priceAt({ settlement, tick, decimals }, ticks) {
  const units = settlement + ticks * tick;
  const digits = String(Math.abs(units)).padStart(decimals + 1, "0");
  return `${units < 0 ? "-" : ""}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** Copies the shipped configuration into `folder`, with these firms, and segments and snapshots that come often. */
export function writeConfiguration(folder, { firms = FIRMS, instruments = INSTRUMENTS, gateway } = {}) {
  const journal = { segmentBytes: 128 * 1024, snapshotEveryBytes: 256 * 1024 };
  const prices = instruments
    .filter(({ isStrategy }) => !isStrategy)
    .map((instrument) => `${instrument.symbol},${priceAt(instrument, 0)}\n`);
  cpSync(new URL("../../config", import.meta.url), folder, { recursive: true });
  writeFileSync(join(folder, "gateway.yaml"), stringify({ journal, ...gateway }));
  writeFileSync(join(folder, "firms.yaml"), stringify({ firms }));
  writeFileSync(join(folder, "prices.csv"), ["symbol,settlement\n", ...prices].join(""));
  addClosingAuction(join(folder, "schedules.yaml"));
  return folder;
}

/** No shipped schedule has one, and on-close orders need it. */
function addClosingAuction(file) {
  const written = parse(readFileSync(file, "utf8"));
  written.schedules.rates.closingAuction = { preOpen: "16:20", noCancel: "16:28" };
  writeFileSync(file, stringify(written));
}
