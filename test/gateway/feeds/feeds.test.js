import { expect, test } from "vitest";
import { BUY, codeOf, embedVenue, SELL } from "../../support/trading-desk.js";
import { dataRequest, entriesOf, groupOf } from "./feed-reader.js";

const CGBZ17 = { 55: "CGBZ17", 167: "FUT", 200: "201712", 231: "1000", 15: "CAD" };
const TERMS = { 58: expect.stringMatching(/^tick=0\.01 expires=2017-12-\d\dT/) };
const brief = (messages) => messages.flatMap(entriesOf).map((e) => [e[279], e[269], e[270], e[271]].join(" ").trim());

test("lists instruments with their ticks and expiries in each version", async () => {
  const { logOn } = await embedVenue();
  const [fix44, fix42, fix50] = await Promise.all(["ALPHA", "BRAVO", "CHARLIE"].map(logOn));
  const fragments = await fix44.ask("x", { 320: "all", 559: 4 });
  const listed = fragments.flatMap((fragment) => groupOf(fragment, 55));
  expect(fragments.at(-1)).toMatchObject({ 320: "all", 560: "0", 393: String(listed.length), 893: "Y" });
  expect(listed.find((entry) => entry[55] === "CGBZ17")).toMatchObject({ ...CGBZ17, ...TERMS });
  expect(await fix50.ask("x", { 320: "one", 559: 0, 55: "CGBZ17" })).toMatchObject([{ ...CGBZ17, 969: "0.01" }]);
  expect(await fix44.ask("x", { 320: "bonds", 559: 1, 167: "CORP" })).toMatchObject([{ 560: "2" }]);
  expect(await fix44.ask("x", { 320: "sessions", 559: 3 })).toMatchObject([{ 560: "1" }]);

  const definitions = await fix42.ask("c", { 320: "all", 321: 3 });
  expect(definitions.map((definition) => definition[55])).toEqual(listed.map((entry) => entry[55]));
  expect((await fix42.ask("c", { 320: "root", 321: 3, 55: "CGB" }))[0]).toMatchObject({
    ...CGBZ17,
    ...TERMS,
    323: "4",
  });
  expect(await fix42.ask("c", { 320: "none", 321: 3, 55: "NONE" })).toMatchObject([{ 323: "6", 393: "0" }]);
  expect(await fix42.ask("c", { 320: "types", 321: 2 })).toMatchObject([{ 323: "5" }]);
});

test("tells of each change of phase or band, the reserved state included, until unsubscribed", async () => {
  const { gateway, logOn } = await embedVenue();
  const [alpha, bravo] = await Promise.all(["ALPHA", "BRAVO"].map(logOn));
  const request = { 324: "s", 55: "CGBZ17", 263: 1 };
  expect(await alpha.ask("e", request)).toMatchObject([{ 326: "17", 333: "135.00", 332: "141.00", 325: "N" }]);
  expect((await alpha.ask("e", request)).map(codeOf)).toEqual(["DUPLICATE_REQUEST"]);
  expect(await alpha.ask("e", { 324: "u", 55: "NONE", 263: 0 })).toMatchObject([{ 326: "20" }]);
  const product = await bravo.ask("e", { 324: "p", 55: "CGB", 263: 0 });
  expect(product[0]).toMatchObject({ 55: "CGBZ17", 336: "CONTINUOUS" });
  expect((await bravo.ask("e", { 324: "p", 55: "[N/A]", 263: 0 })).length).toBeGreaterThan(product.length);

  for (const action of ["halt", "resume"]) await gateway.api("POST", `/api/instruments/CGBZ17/${action}`);
  await bravo.order("b", BUY, 1, "140.50");
  await bravo.order("s", SELL, 1, "140.50");
  await gateway.api("POST", "/api/clock", { to: "2017-11-15T10:02:00" });
  await gateway.api("PUT", "/api/instruments/CGBZ17/control-price", { price: "140.00" });
  await gateway.api("POST", "/api/clock", { to: "2017-11-15T10:03:00" });
  expect((await alpha.sync()).map((status) => `${status[58]} ${status[326]} ${status[332]}`)).toEqual([
    "HALTED 2 141.00",
    "PRE_OPEN 21 141.00",
    "RESERVED 1 141.00",
    "RESERVED 1 143.00",
    "CONTINUOUS 17 143.00",
  ]);

  expect(await alpha.ask("e", { ...request, 263: 2 })).toEqual([]);
  await gateway.api("POST", "/api/instruments/CGBZ17/halt");
  expect(await alpha.sync()).toEqual([]);
});

test("market data shows depth, trades and the auction, and never hidden quantity, stops or a firm", async () => {
  const { gateway, logOn } = await embedVenue();
  const [alpha, watcher] = await Promise.all(["ALPHA", "CHARLIE"].map(logOn));
  await alpha.order("hidden", BUY, 100, "137.99", { 111: 10 });
  await alpha.order("stop", SELL, 7, "137.00", { 40: 4, 99: "137.00" });
  const snapshot = await watcher.ask("V", dataRequest("m"));
  expect(brief(snapshot)).toEqual(["0 137.99 10"]);

  await alpha.order("sell", SELL, 4, "137.99");
  const update = await watcher.sync();
  expect(brief(update)).toEqual(["0 2 137.99 4", "1 0 137.99 6"]);
  expect(update[0]).toMatchObject({ 262: "m", 55: "CGBZ17", 272: "20171115", 273: "15:00:00.000" });
  expect([...snapshot, ...update].map(({ text }) => text).join()).not.toMatch(/ALPHA|=A1\||hidden/);

  for (const action of ["halt", "resume"]) await gateway.api("POST", `/api/instruments/CGBZ17/${action}`);
  await alpha.order("cross", SELL, 3, "137.99");
  expect(brief(await watcher.sync())).toEqual(["0 1 137.99 3", "0 4 137.99 3"]);
  await gateway.api("POST", "/api/clock", { to: "2017-11-15T10:01:00" });
  expect(brief(await watcher.sync())).toEqual(["0 2 137.99 3", "1 0 137.99 3", "2 1 137.99", "2 4 137.99"]);
});

test("refuses market data requests with the standard reasons, and ends subscriptions with the connection", async () => {
  const { logOn } = await embedVenue();
  const [alpha, watcher] = await Promise.all(["ALPHA", "BRAVO"].map(logOn));
  await watcher.ask("V", dataRequest("m"));
  const refusals = [
    [dataRequest("a", { symbols: ["CGB", "NONE"] }), "0"],
    [dataRequest("m"), "1"],
    [dataRequest("b", { depth: -1 }), "5"],
    [dataRequest("c", { more: ["266=N"] }), "7"],
    [dataRequest("d", { types: [0, 3] }), "8"],
  ];
  for (const [request, reason] of refusals)
    expect(await watcher.ask("V", request)).toMatchObject([{ 35: "Y", 281: reason }]);
  expect((await watcher.ask("V", dataRequest("e", { type: 2 }))).map(codeOf)).toEqual(["UNKNOWN_REQUEST"]);

  await watcher.logout();
  await watcher.connect();
  await watcher.logon();
  await alpha.order("a", BUY, 1, "138.00");
  expect(await watcher.sync()).toEqual([]);
  expect(brief(await watcher.ask("V", dataRequest("m")))).toEqual(["0 138.00 1"]);
  expect(await watcher.ask("V", dataRequest("m", { type: 2 }))).toEqual([]);
  await alpha.order("b", BUY, 1, "138.00");
  expect(await watcher.sync()).toEqual([]);
});
