// Draws the tables that a case marks with `chart` as bars, in one SVG.
import { formatNumber } from "./tables.js";

const WIDTH = 760;
const MARGIN = 20;
const BARS_LEFT = 150;
const LONGEST_BAR = 400;
const LINE = 24;

const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const text = (x, y, words, attributes = "") => `<text x="${x}" y="${y}"${attributes}>${escape(words)}</text>`;

/** Takes what the benchmark writes as JSON. */
export function drawChart({ machine, cases }) {
  const tables = cases.flatMap((result) => result.tables ?? []).filter((table) => table.chart);
  const shapes = [];
  let y = MARGIN + LINE / 2;
  for (const { title, rows } of tables) {
    shapes.push(text(MARGIN, y, title, ' font-weight="600" font-size="15"'));
    const largest = Math.max(...rows.map((row) => row.value));
    for (const row of rows) shapes.push(...bar(row, (y += LINE), largest));
    y += 2 * LINE;
  }
  shapes.push(text(MARGIN, y - LINE / 2, machine, ' fill="#57606a" font-size="11"'));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y}" width="${WIDTH}" role="img"`,
    ` font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">`,
    `<title>${escape(tables.map((table) => table.title).join("; "))}</title>`,
    `<rect width="${WIDTH}" height="${y}" rx="6" fill="#fff"/>`,
    ...shapes,
    "</svg>\n",
  ].join("\n");
}

function bar({ label, value, unit, ratio }, y, largest) {
  const length = Math.max(1, Math.round((LONGEST_BAR * value) / largest));
  const colour = label.startsWith("fixgate") ? "#0969da" : "#afb8c1";
  const times = ratio === undefined ? "" : ` (${ratio.toFixed(1)}x)`;
  return [
    text(BARS_LEFT - 8, y, label, ' text-anchor="end"'),
    `<rect x="${BARS_LEFT}" y="${y - 13}" width="${length}" height="17" rx="2" fill="${colour}"/>`,
    text(BARS_LEFT + length + 8, y, `${formatNumber(value)} ${unit}${times}`),
  ];
}
