import { expect, test } from "vitest";
import { Histogram } from "../../src/ops/metrics/family.ts";
import { BUY, limitOrder, SELL } from "../support/trading-desk.js";
import { openDesk } from "./desk.js";

const lines = (...wanted) => expect.arrayContaining(wanted.map((line) => `fixgate_${line}`));

test("requests are counted by firm and product, and a firm's own text is never a label", async () => {
  const { scrape, logOn } = await openDesk();
  const [alpha, bravo] = [await logOn("ALPHA"), await logOn("BRAVO")];
  alpha.write(["a", "b"].map((id) => alpha.frame("D", limitOrder(id, BUY, 5, "138.00"))).join(""));
  await alpha.cancel("c", "b", BUY);
  await bravo.order("d", SELL, 3, "138.00");
  await bravo.order("e", SELL, 3, "100.00");
  await bravo.order("f", SELL, 3, "138.00", { 55: "MADEUP" });
  const metrics = await scrape();
  expect(metrics).toEqual(
    lines(
      'orders_total{firm="ALPHA",product="CGB"} 2',
      'cancels_total{firm="ALPHA",product="CGB"} 1',
      'trades_total{product="CGB"} 1',
      'traded_contracts_total{product="CGB"} 3',
      'rejects_total{reason="X_BAND",firm="BRAVO",product="CGB"} 1',
      'rejects_total{reason="UNKNOWN_SYMBOL",firm="BRAVO",product="none"} 1',
      'open_orders{firm="ALPHA"} 1',
      'session_logged_on{firm="ALPHA",session="ALPHA"} 1',
      'session_logged_on{firm="CHARLIE",session="CHARLIE"} 0',
      "order_latency_seconds_count 6",
    ),
  );
  expect(metrics.join()).not.toMatch(/MADEUP|CGBZ17/);
});

test("the distance to the bands is shown, and so is a side that an order outside Y blocks", async () => {
  const { api, scrape, logOn, logs } = await openDesk();
  const alpha = await logOn("ALPHA");
  await api("PUT", "/products/CGB/widths", { x: { points: "2.00" }, y: { points: "1.00" } });
  await alpha.order("far", BUY, 1, "136.50");
  expect(await scrape()).toEqual(lines('band_headroom_ratio{product="CGB",band="y"} 1'));
  await alpha.order("beyond", BUY, 1, "139.50");
  expect(await scrape()).toEqual(
    lines(
      'band_headroom_ratio{product="CGB",band="x"} 0.25',
      'band_headroom_ratio{product="CGB",band="y"} -0.5',
      'instruments_blocked{product="CGB",side="sell"} 1',
      'instruments_blocked{product="CGB",side="buy"} 0',
      'instruments_without_control_price{product="CGB"} 0',
    ),
  );
  const logged = () => logs.filter(({ msg }) => msg.startsWith("No sell can trade"));
  await expect.poll(logged, { timeout: 10_000 }).toMatchObject([{ symbols: ["CGBZ17"] }]);
});

test("a histogram's buckets are cumulative, and hold their upper bound", async () => {
  const histogram = new Histogram("wait_seconds", "", [1, 2]);
  histogram.observe(1, 3);
  histogram.observe(9);
  expect((await histogram.get()).values.map(({ value }) => value)).toEqual([3, 3, 4, 12, 4]);
});
