import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { Progress } from "../../../src/cli/replay/progress.ts";
import { parsePrice } from "../../../src/market/price.ts";
import { fixgate } from "../../cli/run-fixgate.js";
import { folderWith, loadWith } from "../../config/edited-configuration.js";
import { configuration, openLocalVenue, timeZone } from "../audit/local-venue.js";
import { replayed } from "./replayed.js";

/** As recorded, CGB has an X of 3.00 and a Y of 2.00 around 138.00. */
const widths = (x, y) => ({
  "products.yaml": (text) => text.replace(/(\n {2}CGB:[^]*?) x: 3.00([^]*?) y: 2.00/, `$1 x: ${x}$2 y: ${y}`),
});
const withLimits = (id, limits) => ({
  ...configuration,
  firms: configuration.firms.map((firm) => (firm.id === id ? { ...firm, limits } : firm)),
});
const inBrief = ({ differences }) => differences.map((one) => [one.id, one.change, one.recorded, one.replayed]);

async function recordedDay() {
  const venue = await openLocalVenue();
  const [alpha, bravo] = [await venue.logOn("ALPHA"), await venue.logOn("BRAVO")];
  await alpha.order("far", "buy", 1, "135.50");
  await alpha.order("=farther", "buy", 2, "134.50");
  await alpha.cancel("withdrawal", "far", "buy");
  await alpha.order("high", "sell", 30, "139.50");
  await bravo.order("lift", "buy", 5, "139.50");
  return { ...venue, alpha, bravo };
}

test("narrower bands reject orders, and what follows from that is told apart", async () => {
  const { journal } = await recordedDay();
  const summary = await replayed(journal, "2017-11-15", loadWith(widths("2.00", "1.00")));
  expect(inBrief(summary)).toEqual([
    ["far", "rejected", null, "X_BAND"],
    ["withdrawal", "knockOn", null, "UNKNOWN_ORDER"],
    ["lift", "rejected", null, "Y_BAND"],
  ]);
  expect(summary.products).toMatchObject([{ product: "CGB", recorded: { volume: 5 }, replayed: { volume: 0 } }]);
});

test("wider bands let an order through, unless a limit then rejects it", async () => {
  const { journal } = await recordedDay();
  const { market } = loadWith(widths("4.00", "2.00"));
  expect(inBrief(await replayed(journal, undefined, { ...configuration, market }))).toEqual([
    ["=farther", "letThrough", "X_BAND", null],
  ]);
  const limited = { ...withLimits("ALPHA", { maxOpenOrders: 1 }), market };
  expect(inBrief(await replayed(journal, undefined, limited))).toEqual([
    ["=farther", "otherReason", "X_BAND", "OPEN_ORDERS_LIMIT"],
  ]);
});

test("commands reach the same order and the same trade, although earlier ones are missing", async () => {
  const { journal, supervise, gateway, alpha, bravo } = await recordedDay();
  const { venue } = gateway.exchange;
  const [missingTrade, tradeId, orderId] = [venue.nextTradeId - 1, venue.nextTradeId, venue.nextOrderId];
  await alpha.order("kept", "sell", 9, "138.00");
  await bravo.order("wrong", "buy", 4, "138.00");
  await supervise({ type: "cancelOrder", orderId });
  await supervise({ type: "reportTrade", tradeId: missingTrade });
  await supervise({ type: "reportTrade", tradeId, findings: { reference: parsePrice("138.00") } });
  await supervise({ type: "decideReview", tradeId, outcome: "cancel", harmful: true }, "a test");
  await bravo.order("again", "buy", 4, "138.00");

  // Without "lift", BRAVO is within its limit only if "wrong" is cancelled, and trades no more only if "kept" is.
  const summary = await replayed(journal, undefined, withLimits("BRAVO", { maxPosition: 4 }));
  expect(inBrief(summary)).toEqual([["lift", "rejected", null, "POSITION_LIMIT"]]);
  expect(summary).toMatchObject({ commandsNotApplied: 1, products: [{ replayed: { trades: 1 } }] });
});

test("a later day begins from the state that was recorded, under the other bands", async () => {
  const { journal, moveClock, alpha } = await recordedDay();
  await alpha.order("lasting", "buy", 1, "137.00", { lifetime: "goodTillCancel" });
  await moveClock("2017-11-20T10:00:00");
  const summary = await replayed(journal, "2017-11-20", loadWith(widths("2.00", "1.00")));
  // The settlement was 139.50, so only the narrower X leaves 137.00 outside. Monday's bands change nothing else.
  expect(summary.products).toMatchObject([{ product: "CGB", recorded: { parked: 0 }, replayed: { parked: 1 } }]);
});

test("the command tells the result in each format, and leaves the data folder as it was", async () => {
  const { data, close } = await recordedDay();
  await close();
  const files = () => [".", ...readdirSync(data)].map((name) => [name, statSync(join(data, name)).mtimeMs]);
  const before = files();
  const run = (edits, ...words) => fixgate(["replay", "--data", data, "--config", folderWith(edits), ...words]);
  const [text, csv, stranger] = await Promise.all([
    run(widths("2.00", "1.00")),
    run(widths("4.00", "2.00"), "--format", "csv"),
    run({ "firms.yaml": (firms) => firms.replace("compId: BRAVO", "compId: OTHER") }),
  ]);
  expect(text.stdout).toMatch("Rejected: 2, let through: 0, rejected for another reason: 0, knock-on: 1.");
  expect(text.stdout).toMatch(/^CGB +BRAVO +rejected +accepted +Y_BAND +1$/m);
  expect(text.stdout).toMatch(/^10:00:00 +ALPHA +new far buy 1 CGBZ17 at 135.50 +rejected +X_BAND: .*136.00/m);
  expect(parse(csv.stdout, { columns: true })).toMatchObject([{ id: "'=farther", change: "letThrough" }]);
  expect(stranger).toMatchObject({ status: 1, stderr: expect.stringMatching(/^The session BRAVO .*--firms\.\n$/) });
  expect(files()).toEqual(before);
});

test("progress is shown only once a replay has taken a while", () => {
  const lines = [];
  let now = 0;
  const progress = new Progress({ write: (line) => lines.push(line) }, timeZone, () => now);
  for (now of [1000, 5000, 6000, 10_000]) {
    progress.show({ fraction: now / 20_000, requests: now, at: Date.parse("2017-11-15T15:00Z") });
  }
  expect(lines).toEqual(["25%: 5000 requests, up to 10:00\n", "50%: 10000 requests, up to 10:00\n"]);
});
