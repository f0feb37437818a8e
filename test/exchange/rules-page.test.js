// docs/rules.md ties each rule to a source, its settings and its tests. These keep those names true.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const inRoot = (...path) => join(fileURLToPath(new URL("../..", import.meta.url)), ...path);
const filesIn = (folder) => readdirSync(inRoot(folder), { recursive: true });
const namesIn = (cell = "") => [...cell.matchAll(/`([^`]+)`/g)].map(([, name]) => name);

/** The rows of the tables that have a Test column, by heading. */
const rules = readFileSync(inRoot("docs/rules.md"), "utf8")
  .match(/(^\|.*\n)+/gm)
  .map((table) =>
    table
      .trimEnd()
      .split("\n")
      .map((line) =>
        line
          .split("|")
          .slice(1, -1)
          .map((cell) => cell.trim()),
      ),
  )
  .filter(([headings]) => headings.includes("Test"))
  .flatMap(([headings, , ...rows]) =>
    rows.map((row) => Object.fromEntries(headings.map((name, at) => [name, row[at]]))),
  );

/** A bare name is a file anywhere under test/exchange, and one that ends in a slash is a folder. */
function isTest(name) {
  if (name.endsWith("/")) return existsSync(name.startsWith("test/") ? inRoot(name) : inRoot("test/exchange", name));
  if (name.startsWith("test/")) return existsSync(inRoot(`${name}.test.js`));
  return filesIn("test/exchange").some((file) => basename(file) === `${name}.test.js`);
}

test("each rule has a source, and names tests that exist", () => {
  expect(rules.length).toBeGreaterThan(50);
  expect(rules.filter((rule) => !rule.Source || namesIn(rule.Test).length === 0)).toEqual([]);
  expect(rules.flatMap((rule) => namesIn(rule.Test)).filter((name) => !isTest(name))).toEqual([]);
});

test("each setting that a rule names is a key of the configuration", () => {
  const sources = filesIn("src/config").filter((file) => file.endsWith(".ts"));
  const schemas = sources.map((file) => readFileSync(inRoot("src/config", file), "utf8")).join("");
  const settings = rules.flatMap((rule) => namesIn(rule.Setting));
  expect(settings.filter((name) => !new RegExp(`\\b${name}[:,]`).test(schemas))).toEqual([]);
});
