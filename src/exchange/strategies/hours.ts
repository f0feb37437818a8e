import type { AuctionKind, Instant, Step } from "../../market/market.ts";
import { instantAt } from "../../market/time.ts";
import type { Floor } from "../floor.ts";
import type { Instrument, Phase } from "../state/instrument.ts";

export interface Stage {
  readonly phase: Phase;
  readonly call?: AuctionKind | undefined;
}

/** Of the stages that its legs are in, a strategy is in the one that comes first here. */
const PRECEDENCE: readonly Phase[] = ["CLOSED", "HALTED", "NO_CANCEL", "PRE_OPEN", "CONTINUOUS"];

/** What the time and its legs allow a strategy. */
export function strategyStageOf(floor: Floor, strategy: Instrument): Stage {
  // One that was defined while its legs traded does not wait for the scheduled opening.
  if (strategy.phase === "CONTINUOUS" && legsAreTrading(strategy)) return { phase: "CONTINUOUS" };
  const stages = strategy.parts.map(({ instrument: leg }): Stage => {
    const step = strategyStepsOf(floor, leg.root).findLast(({ at }) => at <= floor.now) ?? { phase: "CLOSED" };
    if (step.phase === "CONTINUOUS" && leg.phase === "RESERVED") return { phase: "PRE_OPEN", call: leg.call };
    return step.phase === "CONTINUOUS" || leg.phase === "HALTED" || leg.phase === "CLOSED" ? leg : step;
  });
  return stages.reduce((a, b) => (PRECEDENCE.indexOf(b.phase) < PRECEDENCE.indexOf(a.phase) ? b : a));
}

export function legsAreTrading({ parts }: Instrument): boolean {
  return parts.every(({ instrument }) => instrument.phase === "CONTINUOUS");
}

/** Puts on the agenda the moments at which a product's strategies change and their legs do not. */
export function planStrategies(floor: Floor, root: string): void {
  if (!floor.market.strategies.terms.has(root)) return;
  for (const { at } of strategyStepsOf(floor, root))
    if (at > floor.now) floor.agenda.add(at, () => lagBehind(floor, root));
}

/** Has all the strategies with a leg in this product looked at again. */
export function lagBehind({ venue, laggingStrategies }: Floor, root: string): void {
  for (const strategy of venue.strategies) if (strategy.isIn(root)) laggingStrategies.add(strategy);
}

/** The product's day, with its openings and their no-cancel stages put off. No step moves past the one after it. */
function strategyStepsOf({ market, day }: Floor, root: string): readonly Step[] {
  const { steps } = day.timetableOf(root);
  const terms = market.strategies.terms.get(root);
  if (!terms) return steps;
  const earliest = terms.opensFrom === undefined ? -Infinity : instantAt(day.date, terms.opensFrom, market.timeZone);
  const timeOf = ({ at, phase, call }: Step): Instant => {
    if (phase === "CONTINUOUS") return Math.max(at + terms.openingDelayMs, earliest);
    return phase === "NO_CANCEL" && call !== "closing" ? at + terms.noCancelDelayMs : at;
  };
  return steps.map((step, index) => ({ ...step, at: Math.min(...steps.slice(index).map(timeOf)) }));
}
