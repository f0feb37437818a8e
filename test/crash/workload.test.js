import { expect, test } from "vitest";
import { simulate } from "../simulation/simulation.js";
import { assertInvariants } from "./invariants.js";
import { isAboutQuote, isFill } from "./reports.js";
import { impliedFills } from "./strategies.js";
import { INTERVENTIONS } from "./supervisor.js";

test("through a close and a night, the workload has every kind of order accepted", async () => {
  const interventions = INTERVENTIONS.filter(({ name }) => name.includes("next day"));
  const longSpell = { name: "spells", strike: ({ traffic }) => traffic.trade(700) };
  const { evidence } = await simulate({ seed: 4, faults: [longSpell], interventions });
  assertInvariants(evidence);
  const accepted = evidence.sessions.flatMap(({ reports }) => reports).filter((report) => report[150] === "0");
  const kinds = new Set(accepted.map((report) => `40=${report[40]} 59=${report[59]}${report[111] ? " hidden" : ""}`));
  const limits = ["40=2 59=0", "40=2 59=0 hidden", "40=2 59=1", "40=2 59=3", "40=2 59=6", "40=4 59=0"];
  expect([...kinds]).toEqual(expect.arrayContaining([...limits, "40=1 59=0", "40=1 59=2", "40=1 59=7"]));
  const told = evidence.sessions.flatMap(({ role, reports }) => (role === "trading" ? reports : []));
  expect(impliedFills(told).length).toBeGreaterThan(0);
  const onCrosses = evidence.sessions.flatMap(({ reports }) => reports).filter((report) => report[548]);
  const steps = onCrosses.map((report) => report[58]?.split(":")[0] ?? report[150]);
  expect([...new Set(steps)]).toEqual(expect.arrayContaining(["CROSS_HELD", "CROSS_RELEASED", "F"]));
  const onQuotes = evidence.sessions.flatMap(({ reports }) => reports).filter(isAboutQuote);
  const fates = new Set(
    onQuotes.map((report) => (isFill(report) ? "fill" : (report[58]?.split(":")[0] ?? report[150]))),
  );
  expect([...fates]).toEqual(expect.arrayContaining(["fill", "QUOTE_PROTECTION", "C"]));
});
