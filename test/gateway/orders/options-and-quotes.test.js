import { expect, test } from "vitest";
import { openDesk } from "../../ops/desk.js";
import { FIRMS } from "../../support/gateway-process.js";
import { massQuote, OPTION_FIELDS } from "../../support/quotes.js";
import { BUY, codeOf, SELL } from "../../support/trading-desk.js";

const CALL = "RY171215C100";
const marketMaker = { products: ["RY"], protection: { trades: 2, withinMs: 1000 } };
const [alpha, ...others] = FIRMS.firms.map((firm) => ({ ...firm, marketMaker }));
const copy = { compId: "COPY", fixVersion: "FIX.4.2", role: "dropCopy" };
const firms = { firms: [{ ...alpha, sessions: [...alpha.sessions, copy] }, ...others] };
const all = (message, wanted) => message.pairs.filter(([tag]) => tag === String(wanted)).map(([, value]) => value);

test("a series is named by its symbol or by each version's option fields", async () => {
  const { logOn } = await openDesk();
  for (const { id, sessions } of FIRMS.firms) {
    const trader = await logOn(id);
    const fields = { 55: "RY", ...OPTION_FIELDS[sessions[0].fixVersion] };
    const order = async (clOrdId, more) => (await trader.order(clOrdId, BUY, 1, "2.40", { ...fields, ...more }))[0];
    expect(await order("1")).toMatchObject({ 150: "0", 55: CALL, 167: "OPT", 200: "201712", 201: "1", 202: "100" });
    expect(await order("2", { 200: "201712", 205: undefined, 541: undefined })).toMatchObject({ 150: "0", 55: CALL });
    expect(await trader.cancel("3", "1", BUY, fields)).toMatchObject([{ 150: "4" }]);
    expect((await order("4", { 202: 101 }))[58]).toBe("UNKNOWN_SYMBOL: RY171215C101 is not listed");
    expect(codeOf(await order("5", { 55: "RY171215P100" }))).toBe("UNKNOWN_SYMBOL");
    expect((await order("6", { 201: undefined, 461: undefined }))[58]).toContain("no put or call");
  }
});

test("the API adds series and opens a class, and subscribers hear of each series", async () => {
  const { api, call, get, logOn } = await openDesk({ clock: "2017-11-15T09:30:00" });
  const trader = await logOn("ALPHA");
  await trader.ask("e", { 324: "s", 55: "RY", 263: 1 });
  const series = { root: "RY", lastTradingDate: "2017-12-22", right: "call", strike: "100", settlement: "3.10" };
  expect(await call("POST", "/series", { series: [{ ...series, right: "both" }] })).toMatchObject({ status: 400 });
  await api("POST", "/series", { series: [series] });
  expect(await call("POST", "/series", { series: [series] })).toMatchObject({ status: 409 });
  await api("POST", "/underlyings/RY/first-trade");
  const opened = (await trader.sync()).filter((status) => status[58] === "CONTINUOUS");
  expect(new Set(opened.map((status) => status[55])).size).toBe(13);
  expect(await get("/instruments/RY171222C100")).toMatchObject({
    phase: "CONTINUOUS",
    controlPrice: "3.10",
    option: { right: "call", strike: "100", underlying: "RY" },
  });
  const [reject] = await trader.order("1", BUY, 1, "2.40", { 55: "RY", 200: "201712", 201: 1, 202: 100 });
  expect(reject[58]).toContain("without a day of expiry");
});

test("quotes are acknowledged entry by entry, and their fills and pulls are reported and copied", async () => {
  const { logOn, get, scrape } = await openDesk({ firms });
  const [maker, taker, dropCopy] = [await logOn("ALPHA"), await logOn("BRAVO"), await logOn("COPY")];
  const good = { 299: "good", 55: CALL, 132: "2.40", 133: "2.60", 134: 10, 135: 10 };
  const put = { ...good, 55: "RY171215P100" };
  const entries = [{ ...put, 299: "crossed", 132: "2.70" }, good, { ...put, 299: "timed", 62: "20171115-16:00:00" }];
  const [ack, ...more] = await maker.ask("i", massQuote("q1", "RY", entries));
  expect([ack.type, ack[117], ack[297], more]).toEqual(["b", "q1", "0", []]);
  expect([all(ack, 299), all(ack, 368)]).toEqual([
    ["crossed", "timed"],
    ["7", "99"],
  ]);
  expect(ack[58]).toMatch(/^CROSSED_QUOTE: the bid 2.70 .* \| UNSUPPORTED_ORDER: /);
  expect((await get("/rejects")).items).toHaveLength(2);

  expect(await maker.ask("i", ["301=1", ...massQuote("q2", "RY", [good])])).toEqual([]);
  expect(await maker.ask("i", ["97=Y", ...massQuote("q3", "RY", [good])])).toMatchObject([{ 297: "5" }]);
  const bad = Array.from({ length: 200 }, (_, index) => ({ ...good, 299: index, 55: "NONE" }));
  expect(all((await maker.ask("i", massQuote("q4", "RY", bad)))[0], 368)).toHaveLength(200);
  expect((await maker.ask("i", massQuote("q5", "RY", [...bad, good]))).map(codeOf)).toEqual(["TOO_MANY_ENTRIES"]);

  await taker.order("t1", BUY, 3, "2.60", { 55: CALL });
  await taker.order("t2", SELL, 10, "2.40", { 55: CALL });
  expect(await maker.sync()).toMatchObject([
    { 150: "F", 11: "good", 54: "2", 32: "3", 151: "7" },
    { 150: "F", 11: "good", 54: "1", 32: "10", 151: "0" },
    { 35: "b", 297: "3", 311: "RY", 58: "QUOTE_PROTECTION: quotes in RY were pulled after 2 trades within 1000 ms" },
    { 150: "4", 11: "good", 54: "2" },
  ]);
  expect((await dropCopy.sync()).map((report) => report[150])).toEqual(["1", "2", "4"]);
  expect(await scrape()).toContain('fixgate_quote_pulls_total{firm="ALPHA",product="RY"} 1');

  await maker.ask("i", ["293=4", ...massQuote("q6", "RY", [{ 299: "sized", 55: CALL, 132: "2.40" }])]);
  expect(await get(`/instruments/${CALL}`)).toMatchObject({ bids: [{ price: "2.40", quantity: 4 }], offers: [] });
  expect(await maker.ask("Z", { 117: "z1", 298: 2 })).toMatchObject([{ 297: "5" }]);
  expect(await maker.ask("Z", { 117: "z2", 298: 4 })).toMatchObject([{ 117: "z2", 297: "4" }]);
  expect((await get(`/instruments/${CALL}`)).bids).toEqual([]);
});
