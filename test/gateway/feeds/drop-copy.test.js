import { expect, test } from "vitest";
import { BUY, codeOf, embedVenue, openVenue, SELL } from "../../support/trading-desk.js";

const trading = (compId, fixVersion) => ({ compId, fixVersion, account: "A1", accountType: "firm" });
const copy = (compId, fixVersion) => ({ compId, fixVersion, role: "dropCopy" });
const ours = [
  trading("A44", "FIX.4.4"),
  trading("A42", "FIX.4.2"),
  copy("COPY42", "FIX.4.2"),
  copy("COPY50", "FIXT.1.1"),
];
const firms = {
  firms: [
    { id: "ALPHA", extendedHours: true, sessions: ours },
    { id: "BRAVO", extendedHours: true, sessions: [trading("B44", "FIX.4.4"), copy("OTHER", "FIX.4.4")] },
  ],
};
const brief = (messages) => messages.map((message) => `${message[57]} ${message[11]} ${message[150] ?? message.type}`);

test("a drop copy gets the reports and rejects of all its firm's sessions in its own version, and no other's", async () => {
  const { logOn } = await embedVenue({ firms });
  const [a44, a42, b44, copy42, copy50, other] = await Promise.all(
    ["A44", "A42", "B44", "COPY42", "COPY50", "OTHER"].map(logOn),
  );
  await a44.order("a", BUY, 5, "138.00");
  await b44.order("b", SELL, 2, "138.00");
  await a42.order("far", BUY, 1, "150.00");
  await a42.cancel("c", "none", BUY);
  const expected = (fill) => ["A44 a 0", `A44 a ${fill}`, "A42 far 8", "A42 c 9"];
  expect(brief(await copy42.sync())).toEqual(expected("1"));
  expect(brief(await copy50.sync())).toEqual(expected("F"));
  expect(brief(await other.sync())).toEqual(["B44 b 0", "B44 b F"]);

  await a44.sync();
  expect((await copy50.order("own", BUY, 1, "138.00", { 1: "A1" })).map(codeOf)).toEqual(["NOT_ENTITLED"]);
  expect(await copy50.cancel("x", "a", BUY, { 37: 1 })).toMatchObject([{ 35: "9" }]);
  expect(await copy50.ask("q", { 11: "y", 530: 7, 60: "20171115-15:00:00" })).toMatchObject([{ 531: "0" }]);
  expect(await a44.sync()).toEqual([]);
});

test("a drop copy that was away recovers every report by resend, even after a kill", async () => {
  const { gateway, logOn } = await openVenue({ firms });
  const [a44, copy50] = await Promise.all(["A44", "COPY50"].map(logOn));
  await copy50.logout();
  const missedFrom = copy50.nextIn;
  await a44.order("a", BUY, 5, "138.00");
  await a44.order("far", BUY, 1, "150.00");
  await gateway.restart();
  await copy50.connect();
  await copy50.logon();
  const resent = (await copy50.ask("2", { 7: missedFrom, 16: 0 })).filter(({ type }) => type === "8");
  expect(brief(resent)).toEqual(["A44 a 0", "A44 far 8"]);
  expect(resent).toMatchObject([{ 43: "Y", 797: "Y" }, { 43: "Y" }]);
});
