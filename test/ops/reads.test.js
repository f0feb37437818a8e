import { expect, test, vi } from "vitest";
import { BUY, SELL } from "../support/trading-desk.js";
import { openDesk } from "./desk.js";

async function allPages(get, path) {
  const items = [];
  for (let cursor = ""; cursor !== null;) {
    const page = await get(`${path}&cursor=${cursor}`);
    items.push(...page.items);
    cursor = page.next;
  }
  return items;
}

test("an instrument shows its depth without hidden quantity, its statistics and its trades", async () => {
  const { get, logOn } = await openDesk();
  const [alpha, bravo] = [await logOn("ALPHA"), await logOn("BRAVO")];
  await alpha.order("a", BUY, 5, "138.00");
  await alpha.order("b", BUY, 500, "137.90", { 111: 100 });
  await bravo.order("c", SELL, 2, "138.00");
  await bravo.order("d", SELL, 1, "138.00");
  expect(await get("/instruments/CGBZ17")).toMatchObject({
    bids: [
      { price: "138.00", quantity: 2 },
      { price: "137.90", quantity: 100 },
    ],
    offers: [],
    auction: null,
    statistics: { last: "138.00", volume: 3, trades: 2 },
    trades: [1, 2].map((quantity) => ({ quantity, price: "138.00", aggressor: "sell" })),
  });
  expect((await get("/instruments/CGBZ17?depth=1")).bids).toHaveLength(1);
  expect(await get("/market")).toMatchObject({
    clock: { simulated: true, speed: 0 },
    openOrders: 2,
    sessions: { configured: 3, loggedOn: 2 },
    sinceStart: { orders: 4, trades: 2, rejects: 0 },
  });
  expect((await get("/firms/BRAVO")).sessions).toMatchObject([{ compId: "BRAVO", loggedOn: true, logons: 1 }]);
});

test("pages give every instrument once", async () => {
  const { get, server } = await openDesk();
  const symbols = (await allPages(get, "/instruments?limit=17")).map(({ symbol }) => symbol);
  expect(symbols.toSorted()).toEqual([...server.gateway.exchange.venue.instruments.keys()].sort());
  expect((await get("/instruments?search=cgbz1")).items).toMatchObject([
    { symbol: "CGBZ17" },
    { symbol: "CGBZ17-CGBH18" },
  ]);
});

test("open orders page newest first, however far apart their identifiers lie", async () => {
  const { get, logOn, server } = await openDesk();
  const [alpha, bravo] = [await logOn("ALPHA"), await logOn("BRAVO")];
  for (const id of ["a", "b", "c", "d", "e"]) {
    await alpha.order(id, BUY, 1, "138.00");
    await bravo.order(id, BUY, 1, "138.00");
    if (id < "d") server.gateway.exchange.venue.nextOrderId += 1_000_000;
  }
  const orders = await allPages(get, "/orders?firm=ALPHA&limit=2");
  expect(orders.map(({ firm, clOrdId }) => firm + clOrdId)).toEqual([..."edcba"].map((id) => `ALPHA${id}`));
  expect((await get("/orders?symbol=CGBH18")).items).toEqual([]);
});

test("rejects can be filtered, paged and followed", async () => {
  const { get, logOn } = await openDesk();
  const [alpha, bravo] = [await logOn("ALPHA"), await logOn("BRAVO")];
  const ids = async (query) => (await allPages(get, `/rejects?limit=1&${query}`)).map(({ clOrdId }) => clOrdId);
  await alpha.order("a", BUY, 1, "100.00");
  await bravo.order("b", BUY, 1, "138.001");
  const { latest, items } = await get("/rejects");
  expect(items[1]).toMatchObject({ code: "X_BAND", inForce: { phase: "CONTINUOUS", controlPrice: "138.00" } });
  await alpha.order("c", BUY, 1, "138.00", { 55: "<b>" });
  expect(await ids("firm=")).toEqual(["c", "b", "a"]);
  expect(await ids("firm=ALPHA")).toEqual(["c", "a"]);
  expect(await ids("code=TICK_SIZE")).toEqual(["b"]);
  expect(await ids("root=CGB")).toEqual(["b", "a"]);
  expect(await ids(`after=${latest}`)).toEqual(["c"]);
});

test("the journal is searched for one story at a time, and a crowd is turned away", async () => {
  const { call, server } = await openDesk();
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const reading = vi.spyOn(server.gateway.journal, "read").mockImplementation(async function* () {
    yield await held;
  });
  const searches = Array.from({ length: 5 }, () => call("GET", "/stories?clOrdId=a"));
  expect((await Promise.race(searches)).status).toBe(429);
  expect(reading).toHaveBeenCalledTimes(1);
  release([]);
  expect((await Promise.all(searches)).map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 429]);
});

test("a spread shows its legs, and the prices that they imply", async () => {
  const { get, logOn } = await openDesk();
  const alpha = await logOn("ALPHA");
  await alpha.order("near", BUY, 5, "138.10");
  await alpha.order("far", SELL, 3, "137.90", { 55: "CGBH18" });
  expect(await get("/instruments/CGBZ17-CGBH18")).toMatchObject({
    strategy: {
      kind: "spread",
      legs: [
        { symbol: "CGBZ17", ratio: 1 },
        { symbol: "CGBH18", ratio: -1 },
      ],
    },
    implied: { bid: { price: "0.20", quantity: 3 }, offer: null },
  });
});

test("a strip of three years can be read and halted by its long symbol", async () => {
  const { api, get, logOn } = await openDesk();
  await api("POST", "/prices", { prices: { BAX: "98.285" } });
  const months = (await get("/instruments?root=BAX")).items
    .map(({ symbol }) => symbol)
    .filter((symbol) => /^BAX[HMUZ]\d\d$/.test(symbol));
  const legs = months.flatMap((symbol) => [
    [600, symbol],
    [623, 1],
    [624, BUY],
  ]);
  const [{ 55: symbol }] = await (
    await logOn("ALPHA")
  ).ask("c", [[320, "strip"], [321, 1], [555, months.length], ...legs]);
  expect(symbol).toHaveLength(12 * "BAXZ17+".length - 1);
  const name = encodeURIComponent(symbol);
  await api("POST", `/instruments/${name}/halt`);
  expect(await get(`/instruments/${name}`)).toMatchObject({ phase: "HALTED", strategy: { kind: "strip" } });
  for (const list of ["orders", "rejects"]) expect((await get(`/${list}?symbol=${name}`)).items).toEqual([]);
});
