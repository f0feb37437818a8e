import { expect, test } from "vitest";
import { readCalendars } from "../../src/config/calendars.ts";
import { locateFiles } from "../../src/config/files.ts";
import { loadConfiguration } from "../../src/config/load.ts";
import { openYaml } from "../../src/config/yaml-file.ts";
import { addDays, weekdayOf } from "../../src/market/date.ts";
import { dateInYear } from "../../src/market/yearly-date.ts";

const calendars = readCalendars(openYaml(locateFiles({}).calendars, []));
const { market } = loadConfiguration();

const daysOf = (year) =>
  Array.from({ length: 366 }, (_, day) => addDays(`${year}-01-01`, day)).filter((date) => date.startsWith(year));
const list = (dates) => dates.map((date) => date.slice(5)).join(" ");

test.each([
  ["tsx", 2007, "01-01 04-06 05-21 07-02 08-06 09-03 10-08 12-25 12-26"],
  ["tsx", 2017, "01-02 02-20 04-14 05-22 07-03 08-07 09-04 10-09 12-25 12-26"],
  ["tsx", 2020, "01-01 02-17 04-10 05-18 07-01 08-03 09-07 10-12 12-25 12-28"],
  ["tsx", 2021, "01-01 02-15 04-02 05-24 07-01 08-02 09-06 10-11 12-27 12-28"],
  ["tsx", 2022, "01-03 02-21 04-15 05-23 07-01 08-01 09-05 10-10 12-26 12-27"],
  ["rates", 2019, "01-01 02-18 04-19 05-20 07-01 08-05 09-02 10-14 11-11 12-25 12-26"],
  ["rates", 2023, "01-02 02-20 04-07 05-22 07-03 08-07 09-04 10-02 10-09 11-13 12-25 12-26"],
  ["canadianBanks", 2019, "01-01 02-18 04-19 05-20 06-24 07-01 08-05 09-02 10-14 11-11 12-25 12-26"],
  ["londonBanks", 2020, "01-01 04-10 04-13 05-08 05-25 08-31 12-25 12-28"],
  ["londonBanks", 2022, "01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-26 12-27"],
])("the weekdays on which %s is closed in %i", (name, year, expected) => {
  expect(list(daysOf(year).filter((date) => weekdayOf(date) <= 5 && !calendars.get(name).isOpen(date)))).toBe(expected);
});

test.each([
  ["tsx", 2018, "12-24"],
  ["rates", 2018, "12-24 12-31"],
  ["rates", 2017, ""],
])("the days on which %s closes early in %i", (name, year, expected) => {
  expect(list(daysOf(year).filter((date) => calendars.get(name).closesEarly(date)))).toBe(expected);
});

test.each(["1981-04-19", "2008-03-23", "2011-04-24", "2024-03-31", "2038-04-25", "2049-04-18", "2285-03-22"])(
  "Easter falls on %s",
  (date) => expect(dateInYear({ kind: "easter", daysAfter: 0 }, Number(date.slice(0, 4)))).toBe(date),
);

test("business days are counted in each product's own calendar", () => {
  expect(market.isBusinessDay("CGB", "2017-11-13")).toBe(false);
  expect(market.addBusinessDays("CGB", "2017-11-10", 1)).toBe("2017-11-14");
  expect(market.addBusinessDays("SXF", "2017-11-10", 1)).toBe("2017-11-13");
  expect(market.addBusinessDays("SXF", "2018-01-02", -4)).toBe("2017-12-22");
  expect(market.addBusinessDays("SXF", "2017-12-25", 0)).toBe("2017-12-25");
});
