import type { Instant } from "../../market/market.ts";
import { formatTimeOfDay } from "../../market/time.ts";
import type { Floor } from "../floor.ts";
import { because, type Reason, type Refusal } from "../refusal.ts";
import type { Instrument } from "../state/instrument.ts";
import type { Check } from "./candidate.ts";

/** The floor, now or at an earlier time. */
type Moment = Pick<Floor, "now" | "day" | "market" | "mandates">;

export const phaseTakesOrders: Check = ({ floor, instrument, request }) =>
  phaseRefusal(floor, instrument, request.type);

export const firmHours: Check = ({ floor, instrument, origin }) => outsideFirmHours(floor, instrument, origin.firm);

export function phaseRefusal(
  floor: Floor,
  instrument: Instrument,
  action: "new" | "replace" | "cancel",
): Refusal | undefined {
  const { phase, symbol } = instrument;
  switch (phase) {
    case "CONTINUOUS":
    case "PRE_OPEN":
    case "RESERVED":
      return undefined;
    case "NO_CANCEL":
      return action === "new" ? undefined : because(phase, `${symbol} is in the no-cancel stage before its auction`);
    case "HALTED":
      return action === "cancel" ? undefined : because(phase, `${symbol} is halted, and takes only cancels`);
    case "CLOSED":
      return closed(
        floor,
        instrument.parts.find((part) => part.instrument.phase === "CLOSED")?.instrument ?? instrument,
      );
  }
}

function closed(floor: Floor, { symbol, root }: Instrument): Refusal {
  const { day, now } = floor;
  const { steps } = day.timetableOf(root);
  const [first] = steps;
  if (!first) return because("MARKET_CLOSED", `${symbol} does not trade on ${day.date}`);
  if (now >= first.at) {
    return because("MARKET_CLOSED", `${symbol} closed at ${timeOf(floor, day.stepAt(root, now).at)}`);
  }
  const opens = `takes orders from ${timeOf(floor, first.at)}`;
  if (floor.market.products.get(root)!.extendedHours || now < day.extendedHours.from) {
    return because("MARKET_CLOSED", `${symbol} ${opens}`);
  }
  return because("EXTENDED_HOURS_PRODUCT", `${symbol} does not trade in extended hours; it ${opens}`);
}

/** Whether, for now, the instrument is only for the firms that take part in extended hours. */
export function firmsChooseHours({ now, day, market }: Moment, { root }: Instrument): boolean {
  return now < day.extendedHours.until && market.products.get(root)!.extendedHours;
}

export function outsideFirmHours(
  floor: Moment,
  instrument: Instrument,
  firm: string,
): Reason<"EXTENDED_HOURS_FIRM"> | undefined {
  if (!firmsChooseHours(floor, instrument) || floor.mandates.firms.get(firm)?.rules.extendedHours) return undefined;
  const { until } = floor.day.extendedHours;
  const text = `${firm} does not take part in extended hours, which end at ${timeOf(floor, until)}`;
  return because("EXTENDED_HOURS_FIRM", text);
}

function timeOf(floor: Moment, time: Instant): string {
  return formatTimeOfDay(time, floor.market.timeZone);
}
