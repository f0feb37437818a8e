import { expect, test } from "vitest";
import { openDesk } from "../../ops/desk.js";
import { BUY, SELL } from "../../support/trading-desk.js";
import { SOON, useBrowser } from "./browser.js";

const openTab = useBrowser();

test("an instrument's book, trades and chart follow the market", async () => {
  const { server, logOn } = await openDesk();
  const tab = await openTab(server.httpPort, "wall-token");
  await tab.show("instruments/CGBZ17", "CGBZ17");
  await tab.sees("The book is empty");
  const chart = tab.page.getByRole("region", { name: "Against the bands" });
  const picture = () => chart.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  const before = await picture();

  await (await logOn("ALPHA")).order("a", BUY, 7, "138.50");
  await (await logOn("BRAVO")).order("b", SELL, 2, "138.50");
  await tab.sees("5 138.50", tab.page.getByRole("region", { name: "Book" }));
  await tab.sees("Sell 2 138.50", tab.page.getByRole("region", { name: "Latest trades" }));
  expect(await chart.getByRole("img").getAttribute("aria-label")).toContain(
    "X at 135.00 – 141.00 and Y at 136.00 – 140.00",
  );
  await expect.poll(async () => (await picture()) === before, SOON).toBe(false);

  await tab.show("instruments/NOSUCH", "NOSUCH");
  await tab.sees("NOSUCH is not listed");
});

test("rejects appear as they happen, can be filtered, and lead to the order's story", async () => {
  const { server, logOn } = await openDesk();
  const tab = await openTab(server.httpPort, "wall-token");
  await tab.show("rejects", "Rejects");
  await (await logOn("ALPHA")).order("too-high", BUY, 5, "150.00");
  await (await logOn("BRAVO")).order("off-tick", BUY, 5, "138.001");
  await tab.sees("off-tick");
  await tab.page.getByLabel("Code").selectOption("X_BAND");
  await expect
    .poll(() => tab.page.locator("tbody tr").allInnerTexts(), SOON)
    .toEqual([expect.stringContaining("too-high")]);
  await tab.press("In force");
  await tab.sees("Control price 138.00 Y 136.00 – 140.00 X 135.00 – 141.00");
  await tab.page.getByLabel("Firm").fill("BRAVO");
  await tab.sees("No reject");

  await tab.page.getByLabel("Search").fill("too-high");
  await tab.page.keyboard.press("Enter");
  await tab.sees("buy 5 CGBZ17 at 150.00 Rejected");
  await tab.sees("above the upper limit 141.00");
});

test("a long list is asked for a page at a time", async () => {
  const { server, get } = await openDesk();
  const symbols = (await get("/instruments?limit=100")).items.map(({ symbol }) => symbol);
  const tab = await openTab(server.httpPort, "wall-token");
  const shown = () => tab.page.locator("tbody td:first-child").allInnerTexts();
  await tab.show("instruments", "Instruments");
  expect(await shown()).toEqual(symbols.slice(0, 50));
  await tab.press("Next");
  await expect.poll(shown, SOON).toEqual(symbols.slice(50));
  await tab.page.getByLabel("Symbol contains").fill("cgbz17");
  await expect.poll(async () => (await shown())[0], SOON).toBe("CGBZ17");
});

test("a hidden tab asks for nothing, and catches up when it is shown", async () => {
  const { server, logOn } = await openDesk();
  const tab = await openTab(server.httpPort, "wall-token");
  const { page } = tab;
  // Headless Chromium shows every tab, so the page is told otherwise.
  const setHidden = (value) =>
    page.evaluate((hidden) => {
      Object.defineProperty(globalThis.document, "hidden", { value: hidden, configurable: true });
      globalThis.document.dispatchEvent(new Event("visibilitychange"));
    }, value);
  const callsWithin = async (ms) => {
    await page.evaluate(() => (globalThis.calls = 0));
    await page.clock.runFor(ms);
    return page.evaluate(() => globalThis.calls);
  };
  await page.clock.install();
  await page.reload();
  await tab.show("rejects", "Rejects");
  await page.evaluate(() => {
    const { fetch } = globalThis;
    globalThis.fetch = (...request) => (globalThis.calls++, fetch(...request));
  });
  await expect.poll(() => callsWithin(5000), SOON).toBeGreaterThan(0);

  await setHidden(true);
  await (await logOn("ALPHA")).order("unseen", BUY, 5, "150.00");
  expect(await callsWithin(60_000)).toBe(0);
  await setHidden(false);
  await tab.sees("unseen");
});
