import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { fixgate } from "../../cli/run-fixgate.js";
import { openDesk } from "../../ops/desk.js";
import { BUY, SELL } from "../../support/trading-desk.js";

test("the API and the command line give the same report, in which a firm's text stays text", async () => {
  const { server, api, get, call, logOn } = await openDesk();
  await (await logOn("ALPHA")).order("a", BUY, 5, "138.10", { 1: "=SUM(A1),x" });
  await (await logOn("BRAVO")).order("b", SELL, 2, "138.00");
  await api("POST", "/clock", { to: "2017-11-16T10:00:00" });

  const { folder } = server.configuration.files;
  const headers = { authorization: `Bearer ${server.adminToken}` };
  const [json, csv, printed] = await Promise.all([
    get("/reports/trades?date=2017-11-15"),
    fetch(`http://127.0.0.1:${server.httpPort}/api/reports/trades?date=2017-11-15&format=csv`, { headers }),
    fixgate(["report", "trades", "--date", "2017-11-15", "--data", join(folder, "data"), "--config", folder]),
  ]);
  const trade = { symbol: "CGBZ17", price: "138.10", buyFirm: "ALPHA", sellAccount: "B1", aggressor: "sell" };
  expect(json).toMatchObject({ date: "2017-11-15", complete: true, items: [{ ...trade, buyAccount: "=SUM(A1),x" }] });
  expect(csv.headers.get("content-disposition")).toBe('attachment; filename="trades-2017-11-15.csv"');
  expect(printed).toEqual({ status: 0, stdout: await csv.text(), stderr: "" });
  expect(parse(printed.stdout, { columns: true })).toMatchObject([{ ...trade, buyAccount: "'=SUM(A1),x" }]);

  expect(await call("GET", "/reports/rejects?date=2017-11-31")).toMatchObject({ status: 400, field: "date" });
  expect(await call("GET", "/reports/rejects?date=2017-11-14")).toMatchObject({
    status: 404,
    error: "date: The journal has no trading date 2017-11-14: it holds 2017-11-15 to 2017-11-16.",
  });
});
