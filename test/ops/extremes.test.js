import { expect, test } from "vitest";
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
