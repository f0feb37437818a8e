import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readPositions } from "../../src/config/csv/positions.ts";
import { readPrices } from "../../src/config/csv/prices.ts";
import { readTable } from "../../src/config/csv/table.ts";
import { formatCsv, formatCsvRow } from "../../src/config/csv/write.ts";
import { loadConfiguration } from "../../src/config/load.ts";
import { formatPrice } from "../../src/market/price.ts";
import { problemsOf } from "./edited-configuration.js";

const { market } = loadConfiguration();
const prices = (content) =>
  [...readPrices(Buffer.from(content), "p.csv", market)].map(([symbol, price]) => `${symbol} ${formatPrice(price)}`);
const positions = (content) => readPositions(Buffer.from(content), "q.csv", market);

describe("prices", () => {
  const ENGLISH = 'Symbol,Settlement\r\nBAXZ17,98.285\r\nSXF,"1,050.50"\r\n';
  const FRENCH = "Symbole;Prix de règlement\r\nBAXZ17;98,285\r\nSXF;1\u00a0050,50\r\n";

  test.each([
    ["English", ENGLISH],
    ["French with a UTF-8 mark", `\ufeff${FRENCH}`],
    ["French in Windows-1252", Buffer.from(FRENCH, "latin1")],
    ["Unicode text, which is UTF-16 with tabs", Buffer.from(`\ufeff${FRENCH.replaceAll(";", "\t")}`, "utf16le")],
    ["big-endian UTF-16 with no mark", Buffer.from(ENGLISH, "utf16le").swap16()],
    ["old Mac line ends", ENGLISH.replaceAll("\r\n", "\r")],
    ["a sep= line", `sep=;\r\n${FRENCH}`],
    [
      "a title, empty rows and extra columns",
      'Prices; "final",,\n,,\nNote,SETTLEMENT (CAD), symbol \n"a\nb",98.285,baxz17\n,,\n,1050.5,SXF\n\n',
    ],
    ["a vaguer heading beside the right one", "symbol,price,settlement\nBAXZ17,1,98.285\nSXF,2,1050.5"],
    ["money and scientific formats", "symbol;prix\nBAXZ17;9,8285E+01\nSXF; 1\u202f050,50 $ "],
    ["the same row twice", `${ENGLISH}BAXZ17,98.2850`],
  ])("%s reads like a clean file", (_, content) => {
    expect(prices(content)).toEqual(["BAXZ17 98.285", "SXF 1050.5"]);
  });

  test.each([
    ['symbol,settlement\nSXF,"1,050"\nCGB,138.00', "SXF 1050"],
    ['symbol,settlement\nSXF,"1,050"\nBAX,98.285', "SXF 1050"],
    ['symbol,settlement\nBAX,"98,285"\nCGB,"138,00"', "BAX 98.285"],
    ["symbol;settlement\nBAX;98,285", "BAX 98.285"],
    ["symbol;settlement\nBAX;98.285", "BAX 98.285"],
    ["symbol\tsettlement\nBAX\t0,005", "BAX 0.005"],
  ])("the rest of %j settles its first number", (content, first) => {
    expect(prices(content)[0]).toBe(first);
  });

  test.each([
    ['symbol,settlement\nSXF,"1,050"', '2: "1,050" could be 1050 or 1.05'],
    ["symbol\tsettlement\nCGB\t138\nSXF\t1,050", '3: "1,050" could be 1050 or 1.05'],
    ["symbol;settlement\nCGB;138,5\nCGZ;108.5\nSXF;1,050", '4: "1,050" could be 1050 or 1.05'],
    ["symbol;settlement\nCGB;138,5\nSCF;16.000", '3: "16.000" could be 16 or 16000'],
    ["symbol,settlement\nBAX,98,285", "2: has more cells than the header"],
    ["symbol,settlement,note\nBAX,98,285,", "2: has more cells than the header"],
    ["symbol,settlement,\nBAX,98,285", "2: has more cells than the header"],
    ["symbol,settlement\nBAX,98.285\n\nbax,98.29", "4: BAX has two prices: 98.29 here and 98.285 on line 2"],
    [
      'symbol,settlement,note\nBAX,1,"a\r\nb"\nBXAZ17,1',
      '4: there is no product "BXA" for "BXAZ17"; did you mean "BAX"?',
    ],
    ["symbol,settlement\nBAX,#N/A", '2: "#N/A" is not a number'],
    ["symbol,settlement\nBAX,", "2: the settlement is missing"],
    ["symbol,settlement\nBAX,9000000000", '2: "9000000000" is above the limit of 10000000'],
    ["symbol,settlement\nBAX,98.2850001", '2: "98.2850001" is too large or has more than 6 decimals'],
    ['symbol,settlement\nBAX,1\nCGB,"138\nSXF,950', "3: a quote opens here and is never closed"],
    ["symbol,settle,settlement\nBAX,1,2", '1: both "settle" and "settlement" could be the settlement column'],
    ["BAX,98.285", "1: there is no header row with the columns symbol, settlement"],
    ["PK\x03\x04", " is a workbook or an archive, not text; save it as CSV"],
  ])("%j is refused with its line", (content, problem) => {
    expect(problemsOf(() => prices(content))).toEqual([expect.stringContaining(`p.csv:${problem}`)]);
  });

  test("a file past a limit is refused", () => {
    expect(problemsOf(() => prices(Buffer.alloc(4 * 1024 * 1024 + 1)))).toEqual([
      "p.csv: is larger than the limit of 4 MiB",
    ]);
    expect(problemsOf(() => prices("x\n".repeat(50_001)))).toEqual(["p.csv:50001: the file has more than 50000 lines"]);
    expect(problemsOf(() => prices(",".repeat(20_001)))).toEqual(["p.csv:1: the line is longer than 20000 characters"]);
  });

  test("a damaged file gives prices or problems with a place, never another error", () => {
    const damage = fc.array(fc.tuple(fc.nat(ENGLISH.length - 1), fc.nat(255)), { maxLength: 4 });
    const property = fc.property(damage, (changes) => {
      const bytes = Buffer.from(ENGLISH);
      for (const [at, byte] of changes) bytes[at] = byte;
      return problemsOf(() => prices(bytes)).every((problem) => /^p\.csv(:\d+)?: \S/.test(problem));
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});

test("a file without quotation marks, which is split and not parsed, reads as one with them", () => {
  const columns = { a: { headings: ["a"], required: true }, b: { headings: ["b"], required: true } };
  const read = (text) => {
    const problems = [];
    const { rows } = readTable(Buffer.from(text), "t.csv", columns, problems);
    return { rows: rows.map(({ line, cells }) => ({ line, cells })), problems };
  };
  const cell = fc.constantFrom("", " ", "\t", "x", " 1 ", "\u00a0é", "'007", "98,285", "#");
  const rows = fc.array(fc.array(cell, { maxLength: 3 }), { maxLength: 4 });
  const readsAlike = fc.property(fc.constantFrom(",", ";", "\t", "|"), rows, (delimiter, rows) => {
    const rest = [`${delimiter}b`, ...rows.map((cells) => cells.join(delimiter))].join("\r\n");
    expect(read(`a${rest}`)).toEqual(read(`"a"${rest}`));
  });
  fc.assert(readsAlike, { seed: 1, numRuns: 200 });
});

describe("positions", () => {
  test.each([
    'firm,account,symbol,quantity\nALPHA,00123,BAXZ17,"1,050"\nALPHA,A2,CGBH18,"(2,000)"',
    'Firme;Compte;Symbole;Quantité\nALPHA;="00123";BAXZ17;1 050\nALPHA;A2;CGBH18;−2 000,00',
    "firm\taccount\tsymbol\tlong\tshort\nALPHA\t00123\tBAXZ17\t1,100\t50\nALPHA\tA2\tCGBH18\t-\t2000",
    "firm,account,symbol,side,quantity\nALPHA,00123,BAXZ17,Long,1050\nALPHA,A2,CGBH18,Short,2000",
  ])("%j gives signed net quantities", (content) => {
    expect(positions(content)).toEqual([
      { firm: "ALPHA", account: "00123", symbol: "BAXZ17", quantity: 1050, line: 2 },
      { firm: "ALPHA", account: "A2", symbol: "CGBH18", quantity: -2000, line: 3 },
    ]);
  });

  test("each bad row is refused with its line", () => {
    const rows = [
      "A;1;BAXZ17;1;;",
      "A;1;BAXZ17;2;;",
      "A;2;BAX;1;;",
      "A;3;BAXZ17;1 2;;",
      "A;4;BAXZ17;5;9;3",
      "A;5;BAXZ17;;;-3",
      "A;1,23E+11;BAXZ17;1;;",
      "A;6;BAXZ17;1,000;;",
      "A;7;BAXZ17;;;",
    ];
    expect(problemsOf(() => positions(["firm;account;symbol;net;long;short", ...rows].join("\n")))).toEqual([
      'q.csv:3: this account\'s position in "BAXZ17" is already on line 2',
      "q.csv:4: BAX is a product; a position needs a contract, such as BAXZ17",
      'q.csv:5: "1 2" is not a number',
      "q.csv:6: the net 5 is not long 9 less short 3",
      "q.csv:7: long and short are counts, and cannot be negative",
      'q.csv:8: the account "1,23E+11" was rounded by a spreadsheet; format its column as text',
      expect.stringContaining('q.csv:9: "1,000" could be 1000 or 1;'),
      "q.csv:10: the quantity is missing",
    ]);
  });

  test("a file is held to the largest position, as JSON is", () => {
    const rows = ["A,1,BAXZ17,-1000000000", "A,2,BAXZ17,1000000001", "A,3,BAXZ17,-5E+09"];
    expect(problemsOf(() => positions(["firm,account,symbol,net", ...rows].join("\n")))).toEqual([
      "q.csv:3: a position of 1000000001 is beyond the limit of 1000000000 contracts",
      "q.csv:4: a position of -5000000000 is beyond the limit of 1000000000 contracts",
    ]);
  });

  test("a fraction of a contract is refused", () => {
    expect(problemsOf(() => positions("firm,account,symbol,net\nA,1,BAXZ17,1.5"))).toEqual([
      'q.csv:2: "1.5" is not a whole number of at most 15 digits',
    ]);
  });
});

describe("writing", () => {
  test("numbers stay numbers, and formulas become text", () => {
    expect(formatCsvRow([-5, "-0.005", 7n, undefined, "=1+1", "-2+3", " @A1", "a-b", 'say "hi", then', "x;=1"])).toBe(
      `-5,-0.005,7,,'=1+1,'-2+3,' @A1,a-b,"say ""hi"", then","x;'=1"\r\n`,
    );
  });

  test("no cell is a formula, whichever delimiter the spreadsheet assumes", () => {
    const text = fc.string({ unit: fc.constantFrom(...'=+-@\t\r\n;," a') });
    const property = fc.property(fc.array(text, { minLength: 2 }), (cells) => {
      const written = formatCsv([cells]);
      expect(parse(written)[0].map((cell) => cell.replaceAll("'", ""))).toEqual(cells);
      expect(written.split(/[,;\t\r\n]/).filter((cell) => /^[ "]*[-+=@]/.test(cell))).toEqual([]);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});
