import { expect, test, vi } from "vitest";
import { dataRequest, entriesOf, groupOf } from "./feed-reader.js";
import { CENT, CONTROL_PRICE, SteppedVenue } from "./stepped-venue.js";

const halt = (halted) => ({ type: "halt", of: { symbol: "CGBZ17" }, halted });
const at = (cents, quantity = 1) => ({ quantity, price: CONTROL_PRICE + cents * CENT });
/** One message fills a reader's window. */
const NARROW = { maxUnsentBytes: 4 };

test("orders give the feeds no work unless their instrument is followed", () => {
  const venue = new SteppedVenue();
  venue.order("buy", at(0));
  expect(venue.hasWork).toBe(false);
  venue.catchUp(venue.ask("V", dataRequest("m", { symbols: ["BAX"] })));
  venue.order("buy", at(0));
  expect(venue.hasWork).toBe(false);
});

test("an order that cannot trade in the auction does not have it worked out again", () => {
  const venue = new SteppedVenue();
  for (const halted of [true, false]) venue.supervise(halt(halted));
  venue.order("buy", at(0));
  venue.order("sell", at(0));
  const readers = ["a", "b"].map((id) => venue.ask("V", dataRequest(id)));
  const uncrossing = vi.spyOn(venue.instrument, "uncrossing");
  venue.order("buy", at(-5));
  venue.catchUp(readers[0]);
  expect(uncrossing).not.toHaveBeenCalled();
  venue.order("buy", at(1));
  venue.order("sell", at(-1));
  venue.catchUp(readers[0]);
  expect(uncrossing).toHaveBeenCalledOnce();
});

test("a slow reader gets the latest state of a level, not each one", () => {
  const venue = new SteppedVenue(NARROW);
  const reader = venue.ask("V", dataRequest("m"));
  for (let count = 0; count < 100; count++) {
    venue.order("buy", at(0));
    venue.endBatch();
  }
  expect(venue.catchUp(reader).map(entriesOf)).toMatchObject([[], [{ 279: "0", 271: "100", 346: "100" }]]);
});

test("a subscription that is too many trades behind is ended, and told so", () => {
  const venue = new SteppedVenue({ ...NARROW, maxUnsentTrades: 5 });
  const reader = venue.ask("V", dataRequest("m"));
  for (let count = 0; count < 10; count++) {
    for (const side of ["buy", "sell"]) venue.order(side, at(0));
    venue.endBatch();
  }
  const ended = { 35: "Y", 262: "m", 281: "2", 58: expect.stringMatching(/^SLOW_READER/) };
  expect(venue.catchUp(reader)).toMatchObject([{ 35: "W" }, ended]);
  expect(venue.catchUp(venue.ask("V", dataRequest("m"), reader))).toMatchObject([{ 35: "W" }]);
});

test("a slow reader of status keeps the latest 32 changes of an instrument", () => {
  const venue = new SteppedVenue(NARROW);
  const reader = venue.ask("e", ["324=s", "55=CGBZ17", "263=1"]);
  for (let count = 0; count <= 100; count++) venue.supervise(halt(count % 2 === 0));
  const statuses = venue.catchUp(reader);
  expect(statuses).toHaveLength(1 + 32);
  expect(statuses.at(-1)[58]).toBe("HALTED");
});

test("a huge list is written no faster than it is read, and only eight at a time", () => {
  const venue = new SteppedVenue();
  const { contract } = venue.instrument;
  for (let series = 0; series < 5000; series++) {
    venue.exchange.venue.apply({ type: "listed", contract: { ...contract, symbol: `S${series}` }, multiplier: 1 }, 0);
  }
  const reader = venue.ask("x", ["320=all", "559=4"]);
  for (let batch = 0; batch < 10; batch++) venue.endBatch();
  expect(reader.unsentBytes).toBeLessThan(150_000);
  const fragments = venue.catchUp(reader);
  const symbols = fragments.flatMap((fragment) => groupOf(fragment, 55).map((entry) => entry[55]));
  expect(symbols).toEqual([...venue.exchange.venue.instruments.keys()]);
  expect(fragments.map((fragment) => fragment[893]).join("")).toMatch(/^N+Y$/);

  for (let request = 1; request <= 9; request++) venue.ask("x", [`320=${request}`, "559=4"], reader);
  expect(reader.read().at(-1)).toMatchObject({ 320: "9", 560: "4" });
});

test("a session may have 500 subscriptions on a feed", () => {
  const venue = new SteppedVenue();
  const reader = venue.ask("V", dataRequest("0"));
  for (let id = 1; id <= 500; id++) venue.ask("V", dataRequest(id), reader);
  expect(reader.read().filter(({ type }) => type === "Y")).toMatchObject([{ 262: "500", 281: "2" }]);
});
