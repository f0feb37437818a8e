import fc from "fast-check";
import { expect, test } from "vitest";
import { loadConfiguration } from "../../src/config/load.ts";
import { addDays } from "../../src/market/date.ts";
import { formatPrice } from "../../src/market/price.ts";
import { rootOf } from "../../src/market/symbol.ts";
import { formatMarketTime } from "../../src/market/time.ts";

const { market } = loadConfiguration();
const listed = (root, date, show = ({ symbol }) => symbol.slice(-3)) =>
  market.contractsOn(root, date).map(show).join(" ");
const tickOf = ({ ticks }) => formatPrice(ticks[0].tick);

test.each([
  ["BAXZ17", "2017-12-18T10:00", "two London days before the third Wednesday"],
  ["BAXX17", "2017-11-10T10:00", "before the Monday kept for Remembrance Day"],
  ["BAXG18", "2018-02-16T10:00", "before Family Day"],
  ["BAXJ17", "2017-04-13T10:00", "counting around Easter in London"],
  ["BAXU22", "2022-09-16T10:00", "counting around a one-off London holiday"],
  ["ONXH18", "2018-03-29T16:30", "before a Good Friday that ends the month"],
  ["ONXZ18", "2018-12-31T13:30", "at an early close"],
  ["COAU22", "2022-09-29T16:30", "before 30 September"],
  ["OISZ17", "2017-12-06T16:30", "on the announcement day"],
  ["CRAZ23", "2024-03-19T16:30", "three months after its named month"],
  ["CGBZ17", "2017-12-18T13:00", "seven business days before the last, around Christmas"],
  ["CGBM18", "2018-06-20T13:00", "seven business days before the last"],
  ["CGZU21", "2021-09-20T13:00", "counting from 29 September"],
  ["SXFZ17", "2017-12-14T16:15", "the day before the third Friday"],
  ["EMFZ17", "2017-12-15T16:15", "on the third Friday"],
  ["FRYZ17", "2017-12-15T16:00", "on the third Friday"],
  ["FRYH08", "2008-03-20T16:00", "before a third Friday that is Good Friday"],
])("%s ends at %s, %s", (symbol, end) => {
  const date = end.slice(0, 10);
  const [contract] = market.contractsOn(rootOf(symbol), date);
  expect([contract.symbol, contract.lastTradingDate]).toEqual([symbol, date]);
  expect(formatMarketTime(contract.expiresAt, market.timeZone).slice(0, 16)).toBe(end);
  expect(listed(rootOf(symbol), addDays(date, 1))).not.toContain(symbol.slice(-3));
});

test("BAX lists twelve quarterly months and the two nearest others, with the half tick in the ten nearest", () => {
  expect(listed("BAX", "2017-11-15")).toBe("Z17 F18 G18 H18 M18 U18 Z18 H19 M19 U19 Z19 H20 M20 U20");
  expect(listed("BAX", "2017-11-15", ({ quarterlyRank }) => quarterlyRank ?? "-")).toBe(
    "1 - - 2 3 4 5 6 7 8 9 10 11 12",
  );
  expect(listed("BAX", "2017-11-15", tickOf)).toBe(`${"0.005 ".repeat(10)}0.01 0.01 0.01 0.01`);
});

test("ranks move up on the day after an expiry, not on the day itself", () => {
  const december2019 = (date) => market.contractsOn("BAX", date).find(({ symbol }) => symbol === "BAXZ19");
  expect(december2019("2017-12-18")).toMatchObject({ month: "201912", rank: 11, ticks: [{ tick: 10_000 }] });
  expect(december2019("2017-12-19")).toMatchObject({ month: "201912", rank: 10, ticks: [{ tick: 5000 }] });
});

test("CRA's nearest contract is named for a month that has passed, and has the fine tick", () => {
  expect(listed("CRA", "2024-02-01")).toMatch(/^Z23 H24 M24 /);
  expect(listed("CRA", "2024-02-01", tickOf)).toMatch(/^0.0025 0.005 0.005 /);
});

test("OIS lists the announcements that are given, and nothing once they run out", () => {
  expect(listed("OIS", "2017-11-15")).toBe("Z17 F18 H18 J18 K18 N18 U18 V18");
  expect(market.contractsOn("OIS", "2090-01-02")).toEqual([]);
});

test("in any year each future lists its number of months, in order, each ending while it trades", () => {
  const counts = { BAX: 14, ONX: 7, COA: 7, CRA: 12 };
  const roots = [...market.products.values()]
    .filter(({ kind }) => kind === "future")
    .map(({ root }) => root)
    .filter((root) => root !== "OIS");
  const property = fc.property(fc.constantFrom(...roots), fc.nat(45_000), (root, days) => {
    const date = addDays("1990-01-01", days);
    const contracts = market.contractsOn(root, date);
    expect(contracts).toHaveLength(counts[root] ?? 4);
    let previous = market.periodOf(date).from;
    for (const { lastTradingDate, expiresAt } of contracts) {
      expect(expiresAt).toBeGreaterThan(previous);
      expect(expiresAt).toBeLessThanOrEqual(market.timetableOn(root, lastTradingDate, 1).steps.at(-1).at);
      previous = expiresAt;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 150 });
});
