import { expect, test } from "vitest";
import { BUY } from "../support/trading-desk.js";
import { openDesk } from "./desk.js";

const LARGEST = "10000000";

test("a price or a width beyond the limit is refused, and the largest give bands that can be published", async () => {
  const { api, call, get, logOn } = await openDesk();
  const alpha = await logOn("ALPHA");
  alpha.send("e", { 324: "status", 55: "SXF", 263: 1 });
  const commandsWith = (value) => [
    ["POST", "/prices", { prices: { SXFH18: value } }, "prices.SXFH18"],
    ["PUT", "/instruments/SXFZ17/control-price", { price: value }, "price"],
    ["PUT", "/products/SXF/widths", { x: { percent: value } }, "x.percent"],
  ];
  for (const [method, path, body, field] of commandsWith(`${LARGEST}.1`)) {
    expect(await call(method, path, body)).toMatchObject({ status: 400, field });
  }
  for (const [method, path, body] of commandsWith(LARGEST)) await api(method, path, body);

  expect((await get("/instruments/SXFZ17")).x.high).toBe(`${LARGEST}.00`);
  const statuses = (await alpha.sync()).filter((message) => message[55] === "SXFZ17");
  expect(statuses.at(-1)).toMatchObject({ 332: `${LARGEST}.00` });
});

test("a reject is kept for operators in short, though its firm is answered in full", async () => {
  const { get, logOn } = await openDesk();
  const alpha = await logOn("ALPHA");
  const long = "x".repeat(50_000);
  expect(await alpha.order(long, BUY, 1, "138")).toMatchObject([{ 11: long }]);
  await alpha.order("a", BUY, 1, "138", { 55: long });
  await alpha.cancel("b", long, BUY);
  const { items } = await get("/rejects");
  expect(items.map(({ code }) => code)).toEqual(["UNKNOWN_ORDER", "UNKNOWN_SYMBOL", "BAD_IDENTIFIER"]);
  expect(JSON.stringify(items).length).toBeLessThan(15_000);
});
