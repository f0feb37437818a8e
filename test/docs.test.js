import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const ROOT = new URL("../", import.meta.url);
const pagesIn = (folder) =>
  readdirSync(new URL(folder, ROOT))
    .filter((name) => name.endsWith(".md"))
    .map((name) => folder + name);

const proseOf = (page) => readFileSync(page, "utf8").replace(/^```[^]*?^```/gm, "");

/** As GitHub makes them from the headings. */
function anchorsOf(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)$/gm)];
  return headings.map(
    ([, heading]) =>
      `#${heading
        .toLowerCase()
        .replace(/[^\p{L}\d_ -]/gu, "")
        .replaceAll(" ", "-")}`,
  );
}

function leadsSomewhere(link, page) {
  const target = new URL(link, page);
  return existsSync(target) && (target.hash === "" || anchorsOf(target).includes(decodeURIComponent(target.hash)));
}

test.each([...pagesIn("./"), ...pagesIn("docs/")])("the links of %s lead to files and headings that exist", (name) => {
  const page = new URL(name, ROOT);
  const links = [...proseOf(page).matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map(([, link]) => link);
  expect(links.filter((link) => !leadsSomewhere(link, page))).toEqual([]);
});
