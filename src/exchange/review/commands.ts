import type { Instant } from "../../market/market.ts";
import type { Price } from "../../market/price.ts";
import { formatTimeOfDay } from "../../market/time.ts";
import type { Side } from "../book/order.ts";
import { offTick } from "../checks/order-price.ts";
import type { Floor } from "../floor.ts";
import type { Instrument } from "../state/instrument.ts";
import { objection, type Objection, type Plan, type Selection } from "../supervision/commands.ts";
import { select } from "../supervision/market-commands.ts";
import { CAUSES } from "./causes.ts";
import {
  adjustment,
  cancellation,
  cancellationOfLeg,
  noLongerListed,
  planCorrections,
  type Correction,
} from "./corrections.ts";
import type { Findings, Outcome, Review, ReviewStep, Trade } from "./events.ts";
import { assess, consentDeadline } from "./ranges.ts";
import { isOutsideRange, isOverdue, rulingOf, type Ruling } from "./ruling.ts";

const MAX_REVIEWS_PER_DAY = 10_000;
/** Orders wait while a command runs. */
const MAX_TRADES_PER_COMMAND = 5000;

export type ReviewCommand =
  | { type: "reportTrade"; tradeId: number; findings?: Findings | undefined }
  | { type: "recordFindings"; tradeId: number; findings: Findings }
  | { type: "recordConsent"; tradeId: number; side: Side }
  | Decide
  /** The trades made between a freeze of the underlying and the halt of its derivatives. */
  | { type: "cancelTrades"; of: Selection; from: Instant; until?: Instant | undefined };

interface Decide {
  type: "decideReview";
  tradeId: number;
  outcome: Outcome;
  price?: Price | undefined;
  /** The trade harms the market, so the supervisor is bound by neither range, consent nor deadline. */
  harmful?: boolean | undefined;
  /** The supervisor knows that the decision is overdue. */
  late?: boolean | undefined;
}

export function planReview(floor: Floor, command: ReviewCommand, reason: string | undefined): Plan {
  if (command.type === "cancelTrades") return cancelTrades(floor, command, reason);
  if (command.type === "reportTrade") return report(floor, command.tradeId, command.findings ?? {});
  const { tradeId } = command;
  const review = floor.venue.reviews.get(tradeId);
  if (!review) return objection("unknown", "tradeId", `trade ${tradeId} has not been reported today`);
  if (review.decision && !(command.type === "decideReview" && command.harmful)) {
    return objection("conflict", "tradeId", `trade ${tradeId} is already decided: ${review.decision.outcome}`);
  }
  const gone = noLongerListed(floor, "tradeId", [review.trade]);
  if (gone && !(command.type === "decideReview" && command.outcome === "stand")) return gone;
  if (command.type === "recordFindings") return find(floor, review, command.findings, "found");
  return command.type === "recordConsent"
    ? consent(floor, review, command.side)
    : decide(floor, review, command, reason);
}

export function previewReview(floor: Floor, tradeId: number): Review | Objection {
  const trade = standingTrade(floor, tradeId);
  if ("problem" in trade) return trade;
  const reportedAt = floor.now;
  const deadlines = { consentBy: consentDeadline(floor, trade), decideBy: reportedAt + floor.market.review.decisionMs };
  return { trade, reportedAt, ...deadlines, consents: {}, ...assess(floor, trade, {}) };
}

function report(floor: Floor, tradeId: number, findings: Findings): Plan {
  const { reviews } = floor.venue;
  if (reviews.has(tradeId)) return objection("conflict", "tradeId", `trade ${tradeId} has already been reported`);
  if (reviews.size >= MAX_REVIEWS_PER_DAY) {
    return objection("conflict", "tradeId", `a day has at most ${MAX_REVIEWS_PER_DAY} reviews`);
  }
  const review = previewReview(floor, tradeId);
  return "problem" in review ? review : find(floor, review, findings, "reported");
}

function standingTrade(floor: Floor, tradeId: number): Trade | Objection {
  const { tape, deals } = floor.venue;
  const trade = tape.get(tradeId);
  if (trade) return noLongerListed(floor, "tradeId", [trade]) ?? trade;
  if (tape.isCancelled(tradeId)) return objection("conflict", "tradeId", `trade ${tradeId} is already cancelled`);
  const deal = deals.withTrade(tradeId);
  if (deal) return objection("conflict", "tradeId", `trade ${tradeId} is off the book; cancel deal ${deal.id} instead`);
  const kept = tradeId < (tape.firstId ?? 0) ? `; those kept for review begin at ${tape.firstId}` : "";
  return objection("unknown", "tradeId", `there is no trade ${tradeId} today${kept}`);
}

function find(floor: Floor, review: Review, findings: Findings, step: ReviewStep): Plan {
  const { trade } = review;
  const {
    reference = review.referenceFrom === "supervisor" ? review.reference : undefined,
    underlyingTrading = review.underlyingTrading,
    neitherParticipant = review.neitherParticipant,
    errorBy = review.errorBy,
  } = findings;
  const assessment = assess(floor, trade, { reference, underlyingTrading });
  return (
    unusable(floor.venue.instrument(trade.symbol), "reference", reference) ??
    (() => record(floor, step, { ...review, neitherParticipant, errorBy, ...assessment }))
  );
}

function consent(floor: Floor, review: Review, side: Side): Plan {
  const { consents, consentBy } = review;
  if (consents[side] !== undefined) return objection("conflict", "side", `the ${side} side has already agreed`);
  if (floor.now > consentBy && !isOutsideRange(review)) {
    const text = `unless a trade is outside its range, consent is due by ${timeOf(floor, consentBy)}`;
    return objection("conflict", "side", text);
  }
  return () => record(floor, "consented", { ...review, consents: { ...consents, [side]: floor.now } });
}

function decide(floor: Floor, review: Review, command: Decide, reason: string | undefined): Plan {
  const { outcome, harmful = false } = command;
  if (outcome !== "adjust" && command.price !== undefined) {
    return objection("invalid", "price", "only an adjustment takes a price");
  }
  const ruling = harmful ? overrule(command, reason) : followRules(floor, review, command);
  if ("problem" in ruling) return ruling;
  const late = isOverdue(review, floor.now);
  if (late && !harmful && !command.late) {
    const text = `the decision was due by ${timeOf(floor, review.decideBy)}; it can now only be recorded as late`;
    return objection("conflict", "late", text);
  }
  const corrections = outcome === "stand" ? [] : correctionsOf(floor, review, ruling);
  if ("problem" in corrections) return corrections;
  const correct = planCorrections(floor, "tradeId", corrections);
  if (typeof correct !== "function") return correct;
  return () => {
    const decision = { outcome, ground: ruling.ground, price: ruling.price, at: floor.now, late };
    record(floor, "decided", { ...review, decision });
    correct();
  };
}

function overrule({ outcome, price }: Decide, reason: string | undefined): Ruling | Objection {
  if (outcome === "stand") return objection("invalid", "outcome", "a harmful trade is adjusted or cancelled");
  if (outcome === "adjust" && price === undefined) return objection("invalid", "price", "the adjustment needs a price");
  return needsReason(reason) ?? { outcome, ground: "harmful", price };
}

function followRules(floor: Floor, review: Review, { outcome, price }: Decide): Ruling | Objection {
  const instrument = floor.venue.instruments.get(review.trade.symbol);
  if (!instrument) return { outcome: "stand", ground: "delisted" };
  const ruling = rulingOf(review);
  if (!ruling) return objection("conflict", "reference", "the range is unknown until a reference price is set");
  if (ruling.outcome !== outcome) {
    return objection("conflict", "outcome", `by the rules it is ${ruling.outcome}, as ${CAUSES[ruling.ground]}`);
  }
  if (price === undefined || price === ruling.price) return ruling;
  const edge = `the price goes to the edge of the range, ${instrument.format(ruling.price!)}`;
  return unusablePrice(instrument, price) ?? objection("conflict", "price", edge);
}

function correctionsOf(floor: Floor, review: Review, { price, ground }: Ruling): Correction[] | Objection {
  const { tape } = floor.venue;
  const trade = standingTrade(floor, review.trade.tradeId);
  if ("problem" in trade) return trade;
  if (price !== undefined) {
    if (price === trade.price) return objection("conflict", "price", "the trade already has that price");
    if (!Number.isSafeInteger(price * trade.quantity)) {
      return objection("invalid", "price", `it is too large for a trade of ${trade.quantity} contracts`);
    }
    return (
      unusablePrice(floor.venue.instrument(trade.symbol), price) ??
      adjustment(tape, trade, price, ground) ??
      objection("invalid", "price", "no leg can take up the difference; cancel the trade instead")
    );
  }
  if (!trade.implied) return cancellation(tape, [trade], ground);
  if (review.errorBy) return cancellationOfLeg(tape, trade, review.errorBy, ground);
  return objection("conflict", "errorBy", "say which side made the error, since it takes over the linked trade");
}

function cancelTrades(
  floor: Floor,
  { of, from, until = floor.now + 1 }: Extract<ReviewCommand, { type: "cancelTrades" }>,
  reason: string | undefined,
): Plan {
  const { tape } = floor.venue;
  const instruments = select(floor, of);
  if (!Array.isArray(instruments)) return instruments;
  if (from < tape.completeFrom) {
    return objection("conflict", "from", `the trades kept for review begin at ${timeOf(floor, tape.completeFrom)}`);
  }
  // A strategy's trade is a trade in each of its legs.
  const symbols = instruments
    .flatMap((instrument) => [instrument, ...instrument.strategies])
    .map(({ symbol }) => symbol);
  const tradeIds = tape.tradesDuring({ from, until }, new Set(symbols));
  if (tradeIds.length === 0) return objection("conflict", "from", "no trade of that period stands");
  if (tradeIds.length > MAX_TRADES_PER_COMMAND) {
    const text = `the period has ${tradeIds.length} trades; cancel at most ${MAX_TRADES_PER_COMMAND} at a time`;
    return objection("invalid", "until", text);
  }
  const trades = tradeIds.map((tradeId) => tape.get(tradeId)!);
  return needsReason(reason) ?? planCorrections(floor, "from", cancellation(tape, trades, "underlyingFrozen"));
}

function record(floor: Floor, step: ReviewStep, review: Review): void {
  floor.emit({ type: "reviewed", step, symbol: review.trade.symbol, review });
}

function unusablePrice(instrument: Instrument, price: Price): Objection | undefined {
  const refusal = offTick(instrument, "price", price);
  return unusable(instrument, "price", price) ?? (refusal && objection("invalid", "price", refusal.text));
}

/** Only a strategy's price may be zero or below. */
function unusable(instrument: Instrument, field: string, price: Price | undefined): Objection | undefined {
  if (price === undefined || price > 0 || instrument.contract.strategy) return undefined;
  return objection("invalid", field, `${instrument.format(price)} must be above zero`);
}

function needsReason(reason: string | undefined): Objection | undefined {
  return reason?.trim() ? undefined : objection("invalid", "reason", "a reason must be given");
}

function timeOf({ market }: Floor, time: Instant): string {
  return formatTimeOfDay(time, market.timeZone);
}
