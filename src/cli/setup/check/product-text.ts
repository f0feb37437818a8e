import { formatTimeOfDay } from "../../../market/time.ts";
import { inColumns } from "../columns.ts";
import type { Edges, ListedContract, ProductDay } from "./product-day.ts";

export function describeProduct(product: ProductDay, timeZone: string): string {
  const { root, name, contracts } = product;
  const headings = ["Contract", "Trading ends", "Tick", "Control", "X band", "Y band"];
  if (contracts.some(({ earlySessionRange }) => earlySessionRange)) headings.push("Early session");
  const rows = [headings, ...contracts.map((contract) => cellsOf(contract).slice(0, headings.length))];
  const table = contracts.length > 0 ? inColumns(rows, "  ") : ["  No contract is listed."];
  return [`${root}: ${name}`, `  ${describeSchedule(product, timeZone)}`, ...table].join("\n");
}

function describeSchedule({ schedule, earlyClose, earlySessionUntil }: ProductDay, timeZone: string): string {
  if (schedule.length === 0) return "Closed all day.";
  const clock = (time: string): string => formatTimeOfDay(Date.parse(time), timeZone);
  const steps = schedule.map(({ at, phase, random }) => `${clock(at)} ${phase}${random ? " (a random draw)" : ""}`);
  const earlySession = earlySessionUntil ? `; early session until ${clock(earlySessionUntil)}` : "";
  return `${steps.join(", ")}${earlyClose ? " (early close)" : ""}${earlySession}`;
}

function cellsOf({ symbol, expiresAt, ticks, controlPrice, x, y, earlySessionRange }: ListedContract): string[] {
  const tick = ticks.map((row, index) => (index === 0 ? row.tick : `${row.tick} from ${row.from}`)).join(", ");
  const band = (edges: Edges | null): string => (edges ? `${edges.low} to ${edges.high}` : "-");
  const ends = expiresAt.slice(0, 16).replace("T", " ");
  return [symbol, ends, tick, controlPrice ?? "none", band(x), band(y), band(earlySessionRange)];
}
