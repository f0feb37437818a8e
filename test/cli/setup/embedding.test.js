import { expect, onTestFinished, test } from "vitest";
import { startGateway } from "../../../src/index.ts";
import { FixClient, fixTime } from "../../support/fix-client.js";
import { scratchFolder } from "./command-line.js";

const firms = [
  { id: "ACME", sessions: [{ compId: "ACME", fixVersion: "FIX.4.4", account: "A1", accountType: "firm" }] },
];
const options = { firms, prices: { BAX: "98.285" }, clock: "2017-11-15T10:00:00" };

test("an embedded gateway takes an order, and keeps it in a data folder that it was given", async () => {
  const data = scratchFolder();
  const first = await startGateway({ ...options, data });
  onTestFinished(first.close);
  const client = await FixClient.connect({ port: first.fixPort, compId: "ACME", target: first.compId });
  await client.logon();
  client.send("D", { 11: "1", 55: "BAXZ17", 54: 1, 38: 5, 40: 2, 44: "98.280", 60: fixTime() });
  expect((await client.next())[150]).toBe("0");
  await client.logout();
  await first.close();

  const second = await startGateway({ ...options, data });
  onTestFinished(second.close);
  expect((await second.api("GET", "/api/instruments/BAXZ17")).bids).toMatchObject([{ price: "98.280", quantity: 5 }]);
  await expect(second.api("GET", "/api/instruments/NONE")).rejects.toThrow("404");
});

test("inline firms meet the checks of a firms file", async () => {
  await expect(startGateway({ firms: [{ ...firms[0], limit: {} }] })).rejects.toThrow('did you mean "limits"');
});
