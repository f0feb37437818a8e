import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { stringify } from "yaml";
import { fixgate } from "../../cli/run-fixgate.js";
import { FIRMS } from "../../support/gateway-process.js";
import { startNats } from "../../support/nats-cluster.js";
import { BUY, openVenue, SELL } from "../../support/trading-desk.js";

test("a day in JetStream is reported and replayed while its gateway runs", async () => {
  const cluster = await startNats();
  onTestFinished(() => cluster.stop());
  const store = ["--journal", cluster.address("DAYS")];
  const { gateway, logOn } = await openVenue({ flags: store, durability: undefined });
  await gateway.api("POST", "/api/clock", { to: "2017-11-16T10:00:00" });
  await (await logOn("ALPHA")).order("a", BUY, 300, "138.10");
  await (await logOn("BRAVO")).order("b", SELL, 260, "138.10");
  await gateway.api("POST", "/api/clock", { to: "2017-11-17T10:00:00" });

  const unused = join(gateway.folder, "unused");
  const run = async (...words) => {
    const { status, stdout, stderr } = await fixgate([...words, ...store, "--data", unused, "--date", "2017-11-16"]);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  const trades = JSON.parse(await run("report", "trades", "--format", "json"));
  expect(trades).toMatchObject({ complete: true, items: [{ price: "138.10", quantity: 260, buyFirm: "ALPHA" }] });
  expect(await gateway.api("GET", "/api/reports/trades?date=2017-11-16")).toEqual(trades);
  expect(await run("report", "positions")).toContain("2017-11-16,BRAVO,CGB,250,260,BRAVO,B1,CGBZ17,0,260\r\n");
  expect(await run("replay", "--firms", gateway.firmsFile)).toMatch("No difference");

  const stricter = join(gateway.folder, "stricter.yaml");
  writeFileSync(
    stricter,
    stringify({ firms: FIRMS.firms.map((firm) => ({ ...firm, limits: { maxOrderQuantity: 299 } })) }),
  );
  expect(JSON.parse(await run("replay", "--firms", stricter, "--format", "json")).differences).toMatchObject([
    { firm: "ALPHA", id: "a", change: "rejected", replayed: "MAX_QUANTITY" },
  ]);
  expect(existsSync(unused)).toBe(false);
});
