// Bulk quotes in the crash test: what market makers send, and which of their quotes they believe to stand.
import { massQuote } from "../support/quotes.js";
import { isAboutQuote, quoteEntryId } from "./reports.js";
import { priceAt } from "./venue.js";

/** Each side's Side(54), and the tags of its price and size. */
const SIDES = [
  ["1", 132, 134],
  ["2", 133, 135],
];

export function quote(firm) {
  const { random } = firm;
  const id = firm.nextId();
  const entryIn = (instrument, index) => {
    const bid = random.between(-5, 1);
    // Some are crossed, and some are far outside X.
    const offer = random.chance(0.1) ? 4 * instrument.yTicks : bid + random.between(0, 6);
    const prices = { 132: priceAt(instrument, bid), 133: priceAt(instrument, offer) };
    const sizes = { 134: random.between(0, 12), 135: random.between(1, 12) };
    return { 299: quoteEntryId(id, index), 55: instrument.symbol, ...prices, ...sizes };
  };
  const entries = firm.instruments.slice(random.between(0, firm.instruments.length - 1)).map(entryIn);
  firm.request("i", massQuote(id, "ANY", entries), id, { entries });
}

export function cancelQuote(firm) {
  const id = firm.nextId();
  const { symbol } = firm.random.pick(firm.instruments);
  firm.request("Z", [`117=${id}`, "298=1", "295=1", `55=${symbol}`], id, { symbol });
}

/** The live sides of a session's quotes, each as the last report on it or as the report that it would have had. */
export function standingQuotes({ requests, reports }) {
  const latest = new Map(reports.filter(isAboutQuote).map((report) => [`${report[11]} ${report[54]}`, report]));
  const sidesOf = (entry) =>
    SIDES.map(([side, price, size]) => {
      const untouched = { 39: "0", 40: "2", 44: entry[price], 54: side, 55: entry[55], 151: entry[size] };
      return latest.get(`${entry[299]} ${side}`) ?? untouched;
    });
  return lastAcceptedEntries(requests, reports)
    .flatMap(sidesOf)
    .filter((side) => Number(side[151]) > 0);
}

function lastAcceptedEntries(requests, reports) {
  const asked = new Map(requests.map((request) => [request.id, request]));
  const bySymbol = new Map();
  for (const answer of reports.filter(({ type }) => type === "b")) {
    const { entries = [], symbol } = asked.get(answer[117]) ?? {};
    if (answer[297] === "1") bySymbol.delete(symbol);
    for (const entry of entries) {
      const refusal = answer[58]?.split(" | ").find((text) => text.endsWith(`(entry ${entry[299]})`));
      if (refusal === undefined) bySymbol.set(entry[55], entry);
      else if (!refusal.startsWith("NO_CANCEL")) bySymbol.delete(entry[55]);
    }
  }
  return [...bySymbol.values()];
}
