import { expect, test } from "vitest";
import { openDesk } from "../../ops/desk.js";
import { FIRMS } from "../../support/gateway-process.js";
import { codeOf } from "../../support/trading-desk.js";
import { dataRequest, groupOf } from "../feeds/feed-reader.js";
import { bothSides, cancelCross, committedTo, newCross } from "./cross-messages.js";

const [alpha, ...others] = FIRMS.firms;
const copy = { compId: "COPY", fixVersion: "FIX.4.4", role: "dropCopy" };
const firms = { firms: [{ ...alpha, sessions: [...alpha.sessions, copy] }, ...others] };
const INDEX = { symbol: "SXFZ17", price: "950.00" };

const gist = (reports) => reports.map((r) => [r[11], r[150] ?? r[35], codeOf(r)].filter(Boolean).join(" "));

test("a cross is reported side by side, copied, listed while pending, and seen in market data", async () => {
  const { logOn, api, get } = await openDesk({ firms });
  const [trader, dropCopy, watcher] = [await logOn("ALPHA"), await logOn("COPY"), await logOn("CHARLIE")];
  const entries = async () =>
    (await watcher.sync()).flatMap((update) => groupOf(update, 279).map((entry) => entry[269]));
  await watcher.ask("V", dataRequest("book"));

  const accepted = await trader.ask("s", newCross("x", ["54=1|11=xB|38=10", "54=2|11=xS|1=C7|581=1|38=10"]));
  expect(gist(accepted)).toEqual(["xS 0", "xB 0 CROSS_HELD"]);
  expect(accepted).toMatchObject([
    { 548: "x", 1: "C7" },
    { 548: "x", 1: "A1", 58: "CROSS_HELD: it enters the book in 5 s" },
  ]);
  expect(await entries()).toEqual(["1"]);
  expect((await get("/crosses?firm=ALPHA")).items).toMatchObject([
    { crossId: "x", kind: "delayed", clOrdId: "xB", price: "138.00", exposedOrderId: Number(accepted[0][37]) },
  ]);
  expect((await get("/crosses?firm=BRAVO")).items).toEqual([]);

  await api("POST", "/clock", { to: "2017-11-15T10:00:05" });
  const ended = await trader.sync();
  expect(gist(ended)).toEqual(["xB D CROSS_RELEASED", "xB F", "xS F"]);
  expect(gist(await dropCopy.sync())).toEqual(gist([...accepted, ...ended]));
  expect(await entries()).toContain("2");
  expect((await get("/crosses")).items).toEqual([]);
});

test("a large cross and a pair of committed orders trade at once", async () => {
  const { logOn, get } = await openDesk();
  const [one, other] = [await logOn("ALPHA"), await logOn("CHARLIE")];
  expect(gist(await one.ask("s", newCross("x", bothSides("x", 100), INDEX)))).toEqual(["xB 0", "xS 0", "xS F", "xB F"]);
  expect(gist(await one.ask("s", newCross("c", committedTo("CHARLIE", 1, "c1", 100), INDEX)))).toEqual([
    "c1 0 CROSS_HELD",
  ]);
  expect((await get("/crosses")).items).toMatchObject([{ kind: "committed", counterparty: "CHARLIE", dueAt: null }]);
  expect((await get("/instruments/SXFZ17")).bids).toEqual([]);
  await other.ask("s", newCross("d", committedTo("ALPHA", 2, "d1", 100), INDEX));
  expect(await one.sync()).toMatchObject([{ 11: "c1", 150: "F", 32: "100", 31: "950.00", 548: "c" }]);
});

test("a cross is cancelled by its ClOrdIDs, or in FIX 5.0 by its CrossID", async () => {
  const { logOn } = await openDesk();
  for (const [compId, sides] of [
    ["ALPHA", ["54=1|41=xB|11=k1", "54=2|41=xS|11=k2"]],
    ["CHARLIE", ["54=1|11=k1", "54=2|11=k2"]],
  ]) {
    const trader = await logOn(compId);
    await trader.ask("s", newCross("x", bothSides("x", 10)));
    expect(await trader.ask("u", cancelCross("x", sides))).toMatchObject([
      { 150: "4", 11: "k2", 41: "xS" },
      { 150: "4", 11: "k1", 41: "xB" },
    ]);
    expect(gist(await trader.ask("u", cancelCross("x", ["54=1|41=xB|11=k3"])))).toEqual(["k3 9 TOO_LATE"]);
  }
});

test("a bad cross is refused with its cause, and a repeated one is not entered again", async () => {
  const { logOn } = await openDesk();
  const trader = await logOn("ALPHA");
  expect(await trader.ask("s", newCross("q", ["54=1|11=qB|38=5", "54=2|11=qS|38=0.5"]))).toMatchObject([
    { 150: "8", 11: "qB", 54: "1", 38: "5", 548: "q", 58: expect.stringContaining("BAD_QUANTITY: the other side") },
    { 150: "8", 11: "qS", 54: "2", 38: "0.5", 58: expect.stringContaining("BAD_QUANTITY: the quantity") },
  ]);
  for (const [fields, answers] of [
    [newCross("a", bothSides("a", 5), { type: 1 }), ["aB 8", "aS 8"]],
    [newCross("h", bothSides("h", 5), { more: "111=1" }), ["hB 8", "hS 8"]],
    [newCross("s", ["54=1|11=sB|38=5", "54=5|11=sS|38=5"]), ["sB 8", "sS 8"]],
    [newCross("o", ["54=1|11=oB|38=500"]), ["oB 8"]],
    [newCross("t", [...bothSides("t", 5), "54=1|11=t3|38=5"]), ["j"]],
  ]) {
    expect(gist(await trader.ask("s", fields))).toEqual(answers.map((answer) => `${answer} UNSUPPORTED_ORDER`));
  }
  const good = newCross("x", bothSides("x", 5));
  await trader.ask("s", good);
  expect(gist(await trader.ask("s", good))).toEqual(["xB 8 DUPLICATE_ORDER", "xS 8 DUPLICATE_ORDER"]);
  expect(gist(await trader.ask("s", ["97=Y", ...good]))).toEqual(["xB I", "xS I"]);
  expect(await (await logOn("BRAVO")).ask("s", good)).toMatchObject([{ 35: "3", 373: "11" }]);
});

test("an order's story tells of its cross", async () => {
  const { logOn, api, get } = await openDesk();
  const [, second] = await (await logOn("ALPHA")).ask("s", newCross("x", bothSides("x", 10)));
  await api("POST", "/clock", { to: "2017-11-15T10:00:05" });
  const story = JSON.stringify(await get(`/stories?orderId=${second[37]}`));
  expect(story).toMatch(
    /second side of cross x, to enter at 2017-11-15T10:00:05.*held out of the book.*released.*sold 10/,
  );
});

test("a supervisor enters a guaranteed cross, and each party gets its order and its fills", async () => {
  const { server, logOn, api, call } = await openDesk({
    firms: { firms: [{ ...alpha, marketMaker: { products: ["RY"] } }, ...others] },
  });
  const [maker, broker] = [await logOn("ALPHA"), await logOn("BRAVO")];
  const calls = server.configuration.market.contractsOn("RY", "2017-11-15").filter((c) => c.option.right === "call");
  const legs = [`600=${calls[0].symbol}`, "623=1", "624=1", `600=${calls[1].symbol}`, "623=1", "624=2"];
  const [{ 55: symbol }] = await maker.ask("c", ["320=d", "321=1", "555=2", ...legs]);
  const result = {
    ...{ crossId: "G", symbol, side: "buy", price: "1.50", quantity: 100 },
    ...{ initiator: { session: "BRAVO", account: "C7", accountType: "client" }, contra: { session: "BRAVO" } },
    makers: [{ session: "ALPHA", quantity: 30 }],
  };
  await api("POST", "/crosses/guaranteed", result);
  const told = async (trader) => (await trader.sync()).filter((r) => r[55] === symbol).map((r) => `${r[11]} ${r[14]}`);
  expect(await told(maker)).toEqual(["G-2 0", "G-2 30"]);
  expect(await told(broker)).toEqual(["G-1 0", "G-3 0", "G-1 30", "G-1 100", "G-3 70"]);
  expect(await call("POST", "/crosses/guaranteed", result)).toMatchObject({
    status: 409,
    error: expect.stringContaining("DUPLICATE_ORDER"),
  });
});
