import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadConfiguration } from "../../src/config/load.ts";
import { formatMarketTime } from "../../src/market/time.ts";
import { loadWith, onlyProduct, onlySchedule, problemsOf, problemsWith } from "./edited-configuration.js";

describe("the shipped configuration", () => {
  const { market, prices, files } = loadConfiguration();

  test.each(["market", "calendars", "schedules", "products"])("%s.yaml says whose each value is", (name) => {
    const values = readFileSync(files[name], "utf8")
      .split("\n")
      .filter((line) => /^[^#]*: [^&*]/.test(line) && !/^ *(name|underlying):/.test(line));
    expect(values.length).toBeGreaterThan(0);
    expect(values.filter((line) => !/ # (Bourse|ours)\b/.test(line))).toEqual([]);
  });

  test("every future and every sample series has a price", () => {
    const rootsOf = (wanted) =>
      [...market.products.values()].filter(({ kind }) => kind === wanted).map(({ root }) => root);
    expect([...prices.keys()]).toEqual(rootsOf("future"));
    const samples = rootsOf("option").flatMap((root) => market.seriesOn(root, "2031-06-02"));
    expect(samples.filter(({ samplePrice }) => samplePrice > 0)).toHaveLength(108);
  });

  test("each product has its unit, nearest tick and bands", () => {
    const terms = [...market.products.values()].map(({ root, multiplier, currency, x, y }) => {
      const [{ ticks }] = market.contractsOn(root, "2017-11-15");
      return `${root} ${multiplier} ${currency} ${ticks[0].tick} ${x.points ?? `${x.percent}%`} ${y.points ?? `${y.percent}%`}`;
    });
    expect(terms).toEqual([
      ...["BAX 2500 CAD 5000 0.90 0.60", "ONX 4110 CAD 5000 0.65 0.43", "OIS 6250 CAD 1000 0.65 0.43"],
      ...["CRA 2500 CAD 2500 0.90 0.60", "COA 2500 CAD 2500 0.90 0.60", "CGZ 2000 CAD 5000 0.80 0.53"],
      ...["CGF 1000 CAD 10000 0.80 0.53", "CGB 1000 CAD 10000 3.00 2.00", "LGB 1000 CAD 10000 0.80 0.53"],
      ...["SXF 200 CAD 100000 15% 10%", "SXM 50 CAD 100000 15% 10%", "SCF 5 CAD 1000000 15% 10%"],
      ...["SXA 200 CAD 100000 15% 10%", "SXB 200 CAD 100000 15% 10%", "SXH 500 CAD 100000 15% 10%"],
      ...["SXY 200 CAD 100000 15% 10%", "EMF 100 USD 50000 15% 10%", "FRY 100 CAD 10000 15% 10%"],
      ...["FTD 100 CAD 10000 15% 10%", "FSU 100 CAD 10000 15% 10%"],
      ...["OBX 2500 CAD 1000 0.30 0.20", "OGB 1000 CAD 1000 0.30 0.20", "OGF 1000 CAD 1000 0.30 0.20"],
      "OGZ 2000 CAD 1000 0.30 0.20",
      ...["SU", "RY", "XIU", "SXO", "USX"].map((root) => `${root} 100 CAD 10000 2.00 2.00`),
    ]);
  });
});

describe("contracts given as data", () => {
  const endsOn = ({ market }, date) =>
    market
      .contractsOn("MCX", date)
      .map(({ symbol, expiresAt }) => `${symbol} ${formatMarketTime(expiresAt, market.timeZone).slice(0, 16)}`);
  const fromCsv = (text) => ({ ...onlyProduct({ contracts: "list.csv" }), "list.csv": text });

  test("a product is added by configuration alone, with contracts that list from their first trading date", () => {
    const later = "{ symbol: MCXN18, firstTradingDate: 2018-01-02, lastTradingDate: 2018-06-19, tradingEnds: 14:30 }";
    const configuration = loadWith(onlyProduct({ contracts: `[${later}, 2018-03-26]` }));
    expect(endsOn(configuration, "2018-01-01")).toEqual(["MCXH18 2018-03-26T16:30"]);
    expect(endsOn(configuration, "2018-01-02")).toEqual(["MCXH18 2018-03-26T16:30", "MCXN18 2018-06-19T14:30"]);
  });

  test.each([
    "Symbol,Last Trading Date,Trading ends\nMCXH18,3/26/2018,2:30 PM\nMCXM18,6/5/2018,",
    "Symbole;Échéance;Heure de fin\nMCXH18;26/03/2018;14 h 30\nMCXM18;05/06/2018;",
    "symbole\téchéance\theure de fin\nMCXH18\t26 mars 2018\t14:30:00\nMCXM18\t05-juin-18\t",
    'expiry,symbol,trading ends\n"Mar 26, 2018",mcxh18,14:30\n2018-06-05 00:00:00,mcxm18,',
  ])("a list is read with a spreadsheet's dates: %j", (text) => {
    expect(endsOn(loadWith(fromCsv(text)), "2018-01-02")).toEqual([
      "MCXH18 2018-03-26T14:30",
      "MCXM18 2018-06-05T16:30",
    ]);
  });

  test("each bad row of a list is refused with its line", () => {
    const rows = [
      "symbol,last trading date",
      "MCXM18,05/06/2018",
      "BAXH18,2018-03-26",
      "MCXZ18,2018-12-25",
      "MCXZ18,2018-12-27",
    ];
    expect(problemsWith(fromCsv(rows.join("\n")))).toEqual([
      'list.csv:2: "05/06/2018" could be 2018-06-05 or 2018-05-06; write it as year-month-day, such as 2017-11-15',
      'list.csv:3: "BAXH18" is not MCX with a month code and a year, such as MCXZ17',
      "list.csv:4: MCX does not trade on 2018-12-25",
      "list.csv:5: MCXZ18 is listed twice",
    ]);
  });
});

describe("a bad market", () => {
  test("the problems of all files come at once, each with its line", () => {
    expect(
      problemsWith({
        ...onlyProduct({ tick: "0.0000001", y: "20%", schedule: "ratse", contracts: "none.csv" }),
        "market.yaml": (text) => text.replace("timeZone: America/Toronto", "timeZone: Montreal"),
        "calendars.yaml": (text) => text.replace("January 1", "February 30"),
        "gateway.yaml": "fixport: 1\nhttpPort: 70000",
        "firms.yaml": "firms:\n  - id: A\n    products: [MXC]\n    sessions: []",
        "prices.csv": "symbol,settlement\nBAXZ17,98",
      }),
    ).toEqual([
      expect.stringMatching(/^calendars.yaml:7: calendars.tsx.holidays\[0\].on: "February 30" is not a day such as/),
      'firms.yaml:3: firms[0].products[0]: there is no product "MXC"; did you mean "MCX"?',
      'gateway.yaml:1: fixport: unknown key "fixport"; did you mean "fixPort"?',
      'gateway.yaml:2: httpPort: "70000" is not a whole number from 0 to 65535',
      'market.yaml:2: timeZone: "Montreal" is not a time zone such as America/Toronto',
      "none.csv: there is no such file",
      'prices.csv:2: there is no product "BAX" for "BAXZ17"',
      'products.yaml:2: products.MCX.schedule: there is no schedule "ratse"; did you mean "rates"?',
      'products.yaml:2: products.MCX.tick: "0.0000001" is not a number above zero with at most 6 decimals',
      "products.yaml:2: products.MCX.y: Y is wider than X",
    ]);
  });

  test.each([
    [{ x: "0.60", y: "0.600001" }, "y: Y is wider than X"],
    [{ x: "{ points: 2, percent: 100, fraction: 2/3 }", y: "1.50" }, "y: Y is wider than X"],
    [{ x: "{ fraction: 2/3 }" }, "x: needs points, percent or both"],
    [
      { tick: "0.0100000000000000001" },
      'tick: "0.0100000000000000001" is not a number above zero with at most 6 decimals',
    ],
    [{ tick: undefined }, "tick: is missing; it must be a number above zero with at most 6 decimals"],
    [{ months: "{ quarterly: 4 }" }, "months: cannot be given together with contracts"],
    [
      { contracts: undefined, months: "{ quarterly: 4 }" },
      "lastTradingDay: is missing; give months and lastTradingDay, or contracts",
    ],
    [{ tick: "10000001" }, "tick: is above the limit of 10000000"],
    [{ earlySessionRange: "5%" }, "earlySessionRange: the schedule rates has no earlySessionUntil"],
  ])("a product with %j is refused", (changes, cause) => {
    expect(problemsWith(onlyProduct(changes))).toEqual([`products.yaml:2: products.MCX.${cause}`]);
  });

  test.each([
    [
      "{ preOpen: 09:00, noCancel: 09:28, open: 09:30, randomSeconds: 1 }",
      "[0].noCancel: the no-cancel stage can last 121 s, and may not exceed 120 s",
    ],
    [
      "{ preOpen: 09:00, noCancel: 09:29:50, open: 09:30, randomSeconds: 15 }",
      "[0].noCancel: must come after preOpen and before the auction's earliest end",
    ],
    [
      "{ preOpen: 09:00, open: 09:30 }, { preOpen: 09:20, open: 09:40 }",
      "[1]: begins before the previous auction has ended",
    ],
    ["{ preOpen: 15:00, open: 16:00 }", "[0]: must end before the close"],
    ["{ preOpen: 15:00 the day before, open: 02:00 }", ": an evening start must come after the close of rates"],
    ["", ": needs at least one opening"],
  ])("the openings [%s] are refused", (openings, cause) => {
    expect(problemsWith(onlySchedule(`openings: [${openings}]`, "close: 16:00"))).toEqual([
      `schedules.yaml:4: schedules.rates.openings${cause}`,
    ]);
  });

  test.each([
    ["products:\n\tBAX: {}", "products.yaml:2: the line is indented with a tab; YAML takes only spaces"],
    ["products:\n  BAX: *bond", 'products.yaml:2: there is no anchor "bond" above'],
    ["products: {}\n---\nproducts: {}", "products.yaml:2: a second document begins here; a file holds only one"],
    ["", "products.yaml:1: products: is missing"],
    ["just words", "products.yaml:1: must be a mapping of keys to values"],
    [null, "products.yaml: there is no such file"],
  ])("an unreadable file is one problem, not one for all that refers to it: %j", (text, problem) => {
    expect(problemsWith({ "products.yaml": text })).toEqual([problem]);
  });

  test("a character that cannot be seen is named, and its line is listed once", () => {
    const tabbed = problemsWith({ "gateway.yaml": (text) => text.replace(/^ +(?=maxConnections)/m, "\t") });
    expect(tabbed.filter((problem) => problem.includes("indented with a tab"))).toHaveLength(1);
    const [first] = problemsWith({ "calendars.yaml": (text) => text.replace("extends: ", "extends:\u00a0") });
    expect(first).toContain("has a no-break space");
  });

  test("a missing folder is one problem", () => {
    expect(problemsOf(() => loadConfiguration({ folder: "no-such-folder" }))).toEqual([
      "no-such-folder: there is no such folder",
    ]);
  });
});
