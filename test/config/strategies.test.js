import { expect, test } from "vitest";
import { loadWith, problemsWith } from "./edited-configuration.js";

test.each([
  ["maxLegs: 12", "maxLegs: 1", "futures.maxLegs"],
  ["kinds: [option,", "kinds: [straddle,", "options.kinds[0]"],
  ["  LGB:", "  NONE:", 'there is no product "NONE"'],
  ["OBX: { noCancelDelaySeconds: 60 }", "OBX: { calendarSpreads: { quarterly: 1 } }", "only futures list"],
])("strategies.yaml with %s changed to %s is refused with its line", (from, to, cause) => {
  const [problem, ...others] = problemsWith({ "strategies.yaml": (text) => text.replace(from, to) });
  expect(problem).toMatch(/^strategies\.yaml:\d+: /);
  expect(problem).toContain(cause);
  expect(others).toEqual([]);
});

test("without strategies.yaml no product has strategies", () => {
  expect(loadWith({ "strategies.yaml": null }).market.strategies.terms.size).toBe(0);
});
