import { expect, test } from "vitest";
import { price, venueAt } from "../support/venue.js";
import { loadWith, problemsWith } from "./edited-configuration.js";

const HEADER = "product,last trading date,right,strike,settlement";

test.each([
  ["plain", `${HEADER}\nRY,2017-12-22,call,102.5,1.45\nRY,2017-12-15,C,100,2.75\n`],
  ["quoted", `${HEADER}\r\n"RY","2017-12-22","call","102.50","1.45"\r\n"RY","2017-12-15","C","100","2.75"\r\n`],
  [
    "French",
    Buffer.from(
      "Séries\r\n\r\nProduit;Échéance;Type;Prix de levée;Règlement\r\nry; 22/12/2017 ;achat;102,50 $;1,45\r\nRY;15/12/2017;C;100;2,75\r\n",
      "latin1",
    ),
  ],
])("a %s file lists its series, in place of a sample with the same symbol", (_, file) => {
  const venue = venueAt("10:00", { symbol: "RY171222C102.5", configuration: loadWith({ "series.csv": file }) });
  const { instruments } = venue.exchange.venue;
  expect(instruments.size).toBe(13);
  expect(venue.instrument.bands.controlPrice).toBe(price("1.45"));
  expect(instruments.get("RY171215C100").bands.controlPrice).toBe(price("2.75"));
});

test("a series that leaves the file is delisted at the next start, and its orders are cancelled", () => {
  const configuration = loadWith({ "series.csv": `${HEADER}\nRY,2017-12-22,put,90,1.45\n` });
  const venue = venueAt("10:00", { symbol: "RY171222P90", configuration });
  venue.buy("a1", 1, "1.40");
  venue.configuration = loadWith({});
  expect(venue.restart()).toMatch(/^a1 cancelled DELISTED/);
  expect(venue.buy("a2", 1, "1.40")).toBe("UNKNOWN_SYMBOL");
});

test("each bad row is named with its line and cause", () => {
  const rows = [
    "RY,2017-12-22,call,100,",
    "RY,2017-12-22,C,100.0,",
    "CGB,2017-12-22,call,100,",
    "RY,2017-12-23,call,100,",
    "RY,2017-12-22,both,100,",
    "RY,2017-12-22,put,,",
  ];
  expect(problemsWith({ "series.csv": [HEADER, ...rows].join("\n") })).toEqual([
    "series.csv:3: RY171222C100 is also on line 2",
    "series.csv:4: CGB is not an option product",
    "series.csv:5: RY does not trade on 2017-12-23",
    'series.csv:6: "both" is neither call nor put',
    "series.csv:7: the strike is missing",
  ]);
});

test("a market maker's products and protection are checked", () => {
  const edit = (text) => text.replace("[OBX,", "[OXB,").replace("trades: 20, contracts: 1000, ", "");
  const problems = problemsWith({ "firms.yaml": edit }).join("\n");
  expect(problems).toContain('there is no product "OXB"');
  expect(problems).toContain("needs trades, contracts or both");
});
