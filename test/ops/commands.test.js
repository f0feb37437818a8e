import { expect, test } from "vitest";
import { BUY, codeOf, SELL } from "../support/trading-desk.js";
import { openDesk } from "./desk.js";

const POSITION = { firm: "ALPHA", account: "A1", symbol: "CGBZ17", quantity: 5 };

test("a halt reaches an instrument, a product or an underlying, and a resume goes through a pre-opening", async () => {
  const { api, get } = await openDesk();
  const halted = async () => (await get("/instruments?phase=HALTED")).items.map(({ symbol }) => symbol);
  await api("POST", "/instruments/CGBZ17/halt");
  // Its spread and its options halt with it.
  expect((await halted()).filter((symbol) => !symbol.startsWith("OGB"))).toEqual(["CGBZ17", "CGBZ17-CGBH18"]);
  await api("POST", "/products/CGB/halt");
  expect(await halted()).toEqual(expect.arrayContaining(["CGBZ17", "CGBH18"]));
  await api("POST", "/products/CGB/resume");
  expect(await get("/instruments/CGBZ17")).toMatchObject({ phase: "PRE_OPEN", until: "2017-11-15T10:00:30.000-05:00" });
  await api("POST", "/underlyings/TSX60/halt");
  const { products } = await get("/market");
  const roots = products.filter(({ phases }) => phases.HALTED).map(({ root }) => root);
  expect(roots).toEqual(["SXF", "SXM", "SXO"]);
});

test("the control price, the widths and the suspension of Y set the bands", async () => {
  const { api, get } = await openDesk();
  await api("PUT", "/instruments/CGBZ17/control-price", '{"price":"140.00"}', {
    type: "application/x-www-form-urlencoded",
  });
  const configured = await get("/instruments/CGBZ17");
  await api("PUT", "/products/CGB/widths", { x: { percent: "1" }, y: { points: "0.90", fraction: [2, 3] } });
  await api("POST", "/instruments/CGBZ17/suspend-y");
  expect(await get("/instruments/CGBZ17")).toMatchObject({
    controlPrice: "140.00",
    x: { low: "138.60", high: "141.40" },
    y: { low: "139.40", high: "140.60" },
    ySuspended: true,
  });
  await api("PUT", "/products/CGB/widths", { x: null, y: null });
  await api("POST", "/instruments/CGBZ17/restore-y");
  expect(await get("/instruments/CGBZ17")).toEqual(configured);
});

test("a reserved state needs attention, is logged, and can be prolonged", async () => {
  const { api, get, logOn, logs } = await openDesk();
  const alpha = await logOn("ALPHA");
  await api("PUT", "/products/CGB/widths", { y: { points: "0.10" } });
  for (const verb of ["halt", "resume"]) await api("POST", `/instruments/CGBZ17/${verb}`);
  await alpha.order("a", BUY, 3, "138.50");
  await (await logOn("BRAVO")).order("b", SELL, 2, "138.50");
  await api("POST", "/clock", { to: "2017-11-15T10:00:30" });
  const before = await get("/instruments/CGBZ17");
  expect(before).toMatchObject({ phase: "RESERVED", auction: { price: "138.50", volume: 2 } });
  expect((await get("/market")).attention[0]).toMatchObject({ kind: "reserved", symbols: ["CGBZ17"] });

  await api("POST", "/instruments/CGBZ17/prolong", { seconds: 120 });
  expect(Date.parse((await get("/instruments/CGBZ17")).until) - Date.parse(before.until)).toBe(120_000);
  const logged = () => logs.find(({ msg }) => msg.startsWith("Reserved"));
  await expect.poll(logged, { timeout: 10_000 }).toMatchObject({ count: 1, symbols: ["CGBZ17"] });
});

test("new hours show in the timeline, and the clock runs them", async () => {
  const { api, get } = await openDesk();
  await api("PUT", "/products/CGB/hours", { close: "11:00" });
  const { timeline, hoursChanged } = (await get("/market")).products.find(({ root }) => root === "CGB");
  expect([hoursChanged, timeline.at(-1).at]).toEqual([true, "2017-11-15T11:00:00.000-05:00"]);
  expect((await api("POST", "/clock", { to: "2017-11-15T16:00:00Z" })).time).toBe(timeline.at(-1).at);
  expect((await get("/instruments/CGBZ17")).phase).toBe("CLOSED");
});

test("limits change for a firm, an account or a client, and return to the configured ones", async () => {
  const { api, get, logOn } = await openDesk();
  const alpha = await logOn("ALPHA");
  await api("PATCH", "/firms/ALPHA/limits", { maxOpenOrders: 1, maxExposure: "1380000", reason: "risk desk" });
  await api("PATCH", "/firms/ALPHA/accounts/A1/limits", { maxPosition: { CGB: 4 } });
  await api("PATCH", "/firms/ALPHA/clients/K%2F9/limits", { maxOrderQuantity: 7 });
  await alpha.order("a", BUY, 2, "138.00");
  expect((await alpha.order("b", BUY, 1, "138.00")).map(codeOf)).toEqual(["OPEN_ORDERS_LIMIT"]);
  expect((await get("/firms/ALPHA")).use).toEqual([
    { limit: "maxOpenOrders", root: null, used: "1", of: "1", ratio: 1 },
    { limit: "maxExposure", root: null, used: "276000", of: "1380000", ratio: 0.2 },
  ]);
  expect((await get("/firms/ALPHA/accounts")).items).toMatchObject([{ id: "A1", use: [{ root: "CGB", ratio: 0.5 }] }]);
  expect((await get("/firms/ALPHA/clients")).items).toMatchObject([{ id: "K/9", limits: { maxOrderQuantity: 7 } }]);
  expect((await get("/market")).attention.find(({ kind }) => kind === "firmNearLimit").firms).toEqual(["ALPHA"]);

  await api("PATCH", "/firms/ALPHA/limits", { maxOpenOrders: null });
  expect((await get("/firms/ALPHA")).limits).toEqual({ maxExposure: "1380000" });
  await api("DELETE", "/firms/ALPHA/limits");
  expect((await get("/firms/ALPHA")).limits).toEqual({});
});

test("prices and positions load as JSON, or as CSV that a French Excel saved", async () => {
  const { api, call, get, logOn } = await openDesk();
  const csv = (path, text) => call("POST", path, Buffer.from(text, "utf16le"), { type: "application/vnd.ms-excel" });
  await api("POST", "/prices", { prices: { CGB: "139.00" } });
  await csv("/prices?reason=r%C3%A8glement", "\ufeffSymbole;Règlement\r\nCGBH18;137,25\r\n");
  expect((await get("/instruments?root=CGB&limit=2")).items.map((row) => row.controlPrice)).toEqual([
    "139.00",
    "137.25",
  ]);
  expect((await get("/commands")).items[0]).toMatchObject({ reason: "règlement", command: { count: 1 } });
  expect(await csv("/prices", "\ufeffsymbol,price\nCGBZ17,1\nCGBH18,x\n")).toMatchObject({
    status: 422,
    problems: [{ line: 3 }],
  });
  expect((await get("/instruments/CGBZ17")).controlPrice).toBe("139.00");

  await api("POST", "/positions", { positions: [POSITION] });
  await csv("/positions", "\ufeffFirme\tCompte\tSymbole\tQuantité\nALPHA\tA1\tCGBH18\t-3\n");
  expect((await get("/firms/ALPHA/positions")).items.map((row) => row.position)).toEqual([5, -3]);

  const alpha = await logOn("ALPHA");
  await api("POST", "/products/CGB/reduce-only");
  expect((await alpha.order("a", SELL, 6, "139.00")).map(codeOf)).toEqual(["REDUCE_ONLY"]);
  await api("POST", "/products/CGB/lift-reduce-only");
  expect(await alpha.order("b", SELL, 6, "139.00")).toMatchObject([{ 150: "0" }]);
});

test("a command is journalled with who gave it and why", async () => {
  const { api, get, logOn, logs } = await openDesk();
  const alpha = await logOn("ALPHA");
  const [{ 37: orderId }] = await alpha.order("a", BUY, 2, "138.00");
  await api("POST", `/orders/${orderId}/cancel`, { reason: "the firm called" }, { token: "night-token" });
  expect((await alpha.sync()).map(codeOf)).toEqual(["SUPERVISOR"]);
  const [story] = (await get("/stories?clOrdId=a")).items;
  expect(story.status).toBe("cancelled");
  expect(story.steps.find(({ type }) => type === "commanded").text).toMatch(/night.*the firm called/);
  expect(logs.find(({ operator }) => operator === "night")).toMatchObject({ reason: "the firm called" });
});

test("a bad value gets a 4xx that names the field, and changes nothing", async () => {
  const { call, server } = await openDesk();
  const { sequence } = server.gateway.exchange.venue;
  const controlPrice = "PUT /instruments/CGBZ17/control-price";
  const cases = [
    ...[138.5, "1e2", "-1", "0", "1.0000001", "", null, undefined].map((price) => [
      controlPrice,
      { price },
      400,
      "price",
    ]),
    [controlPrice, undefined, 400, "price"],
    [controlPrice, { prcie: "138" }, 400, "prcie"],
    [controlPrice, "{price", 400, "body"],
    [controlPrice, [], 400, "body"],
    [controlPrice, { price: "138", reason: "two\nlines" }, 400, "reason"],
    [controlPrice, { price: "138", reason: "x".repeat(70_000) }, 413, "body"],
    ["PUT /instruments/NOPE/control-price", { price: "138" }, 404, "symbol"],
    ["POST /products/NOPE/halt", undefined, 404, "root"],
    ["POST /underlyings/NOPE/halt", undefined, 404, "underlying"],
    ["PUT /products/CGB/widths", {}, 400, "body"],
    ["PUT /products/CGB/widths", { x: { points: 1 } }, 400, "x.points"],
    ["PUT /products/CGB/widths", { y: { points: "50" } }, 400, "y"],
    ["PUT /products/CGB/hours", { close: "25:00" }, 400, "close"],
    ["POST /instruments/CGBZ17/prolong", { seconds: 0.5 }, 400, "seconds"],
    ["POST /instruments/CGBZ17/prolong", { seconds: 5 }, 409, "symbol"],
    ["POST /clock", { to: "soon" }, 400, "to"],
    ["POST /clock", { to: "2017-11-15T09:00:00" }, 409, "to"],
    ["POST /orders/abc/cancel", undefined, 400, "id"],
    ["POST /orders/99/cancel", undefined, 404, "id"],
    ["POST /firms/NOPE/block", undefined, 404, "firm"],
    ["PATCH /firms/ALPHA/limits", { maxOpenOrders: -1 }, 400, "maxOpenOrders"],
    ["PATCH /firms/ALPHA/limits", { maxExposure: 1000 }, 400, "maxExposure"],
    ["PATCH /firms/ALPHA/limits", { maxPosition: { NOPE: 1 } }, 400, "maxPosition"],
    ["PATCH /firms/ALPHA/accounts/%01/limits", { maxPosition: 1 }, 400, "account"],
    ["POST /prices", { prices: { CGBZ17: "139", CGBH18: "x" } }, 400, "prices.CGBH18"],
    ["POST /prices", { prices: { CGBZ17: "139", NOPE: "1" } }, 400, "NOPE"],
    ["POST /positions", { positions: [POSITION, POSITION] }, 400, "positions[1]"],
    ["POST /positions", { positions: [{ ...POSITION, quantity: "5" }] }, 400, "positions[0].quantity"],
    ["GET /instruments?limit=1001", undefined, 400, "limit"],
    ["GET /instruments?root=NOPE", undefined, 404, "root"],
    ["GET /rejects?code=NOPE", undefined, 400, "code"],
    ["GET /stories", undefined, 400, "clOrdId"],
  ];
  for (const [request, body, status, field] of cases) {
    const answer = await call(...request.split(" "), body);
    expect(answer, request).toEqual({ status, field, error: expect.stringContaining(field) });
  }
  expect(server.gateway.exchange.venue.sequence).toBe(sequence);
});
