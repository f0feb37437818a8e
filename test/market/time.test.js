import fc from "fast-check";
import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { formatMarketTime, formatTimeOfDay, parseMarketTime } from "../../src/market/time.ts";

const ZONE = "America/Toronto";

test.each([
  ["2017-11-15T10:00:00", "2017-11-15T15:00:00Z"],
  ["2018-03-12T01:30", "2018-03-12T05:30:00Z"],
  ["2017-11-15 10:00:00.25", "2017-11-15T15:00:00.250Z"],
  ["2017-11-15", "2017-11-15T05:00:00Z"],
  ["2018-03-12T06:00:15Z", "2018-03-12T06:00:15Z"],
  ["2018-03-12T01:30:00-04:00", "2018-03-12T05:30:00Z"],
  ["2018-03-12T12:00:00+0530", "2018-03-12T06:30:00Z"],
])("%s is the zone's time unless it has an offset", (text, utc) => {
  expect(parseMarketTime(text, ZONE)).toBe(Date.parse(utc));
});

test("a time that the clocks repeat is its first occurrence, and one that they skip moves forward", () => {
  const reread = (text) => formatMarketTime(parseMarketTime(text, ZONE), ZONE);
  expect(reread("2017-11-05T01:30")).toBe("2017-11-05T01:30:00.000-04:00");
  expect(reread("2017-11-05T02:00")).toBe("2017-11-05T02:00:00.000-05:00");
  expect(reread("2018-03-11T02:30")).toBe("2018-03-11T03:30:00.000-04:00");
});

test.each(["", "10:00:00", "2017-02-29T10:00", "2017-11-15T25:00", "15/11/2017", "2017-11-15T10:00 EST", "0017-11-15"])(
  "%j is not a market time",
  (text) => expect(parseMarketTime(text, ZONE)).toBeUndefined(),
);

test("any time is written as luxon writes it, and reads back the same", () => {
  const times = fc.integer({ min: Date.UTC(1971, 0), max: Date.UTC(2100, 0) });
  const property = fc.property(times, fc.constantFrom(ZONE, "Australia/Lord_Howe"), (time, zone) => {
    expect(formatMarketTime(time, zone)).toBe(DateTime.fromMillis(time, { zone }).toISO());
    expect(parseMarketTime(formatMarketTime(time, zone), zone)).toBe(time);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a time of day shows its seconds only if it has any", () => {
  expect(formatTimeOfDay(Date.parse("2017-11-15T10:30:00Z"), ZONE)).toBe("05:30");
  expect(formatTimeOfDay(Date.parse("2018-07-16T05:59:15Z"), ZONE)).toBe("01:59:15");
});
