import { guaranteedCross } from "../crosses/guaranteed.ts";
import { advance } from "../day/calendar.ts";
import type { Floor } from "../floor.ts";
import { addSeries, underlyingTraded } from "../options/commands.ts";
import { planOffBook } from "../off-book/commands.ts";
import { misdirected } from "../partition/misdirected.ts";
import { planReview } from "../review/commands.ts";
import { overrideSettlement, setVolatility } from "../settlement/commands.ts";
import { objection, type Authority, type Command, type Objection, type Plan } from "./commands.ts";
import { blockFirm, cancelOrder, changeLimits, setPositions } from "./firm-commands.ts";
import { changeHours } from "./hours-command.ts";
import { direct, loadPrices, prolongReserved, setControlPrice, setWidths } from "./market-commands.ts";

/** Every day on the way is run in full, and trading waits for that. */
const LONGEST_CLOCK_MOVE_DAYS = 400;

/** Carries a command out and records who gave it and why, or objects and changes nothing. */
export function supervise(floor: Floor, command: Command, { operator, reason }: Authority): Objection | undefined {
  const plan = misdirected(floor.market, command) ?? planOf(floor, command, reason);
  if (typeof plan !== "function") return plan;
  floor.emit({ type: "commanded", operator, reason, command });
  plan();
  return undefined;
}

function planOf(floor: Floor, command: Command, reason: string | undefined): Plan {
  switch (command.type) {
    case "setControlPrice":
      return setControlPrice(floor, command.symbol, command.price);
    case "loadPrices":
      return loadPrices(floor, new Map(Object.entries(command.prices)));
    case "setWidths":
      return setWidths(floor, command);
    case "suspendY":
      return direct(floor, command.of, { ySuspended: command.suspended });
    case "halt":
      return direct(floor, command.of, { halted: command.halted });
    case "reduceOnly":
      return direct(floor, command.of, { reduceOnly: command.enabled });
    case "prolongReserved":
      return prolongReserved(floor, command.symbol, command.seconds);
    case "changeHours":
      return changeHours(floor, command.root, command.hours);
    case "cancelOrder":
      return cancelOrder(floor, command.orderId);
    case "blockFirm":
      return blockFirm(floor, command.firm, command.blocked);
    case "changeLimits":
      return changeLimits(floor, command.scope, command.changes);
    case "setPositions":
      return setPositions(floor, command.positions);
    case "overrideSettlement":
      return overrideSettlement(floor, command.symbol, command.price, reason);
    case "setVolatility":
      return setVolatility(floor, command.name, command.percent);
    case "addSeries":
      return addSeries(floor, command.series);
    case "underlyingTraded":
      return underlyingTraded(floor, command.underlying);
    case "reportTrade":
    case "recordFindings":
    case "recordConsent":
    case "decideReview":
    case "cancelTrades":
      return planReview(floor, command, reason);
    case "enterDeal":
    case "validateDeal":
    case "rejectDeal":
    case "cancelDeal":
    case "setIndexClose":
      return planOffBook(floor, command, reason);
    case "guaranteedCross":
      return guaranteedCross(floor, command);
    case "moveClock":
      return moveClock(floor, command.to);
    case "reloadFirms":
      return () => {};
  }
}

function moveClock(floor: Floor, to: number): Plan {
  if (to < floor.now) return objection("conflict", "to", "market time never goes back");
  if (to - floor.now > LONGEST_CLOCK_MOVE_DAYS * 86_400_000) {
    return objection("invalid", "to", `the clock moves at most ${LONGEST_CLOCK_MOVE_DAYS} days at a time`);
  }
  return () => {
    advance(floor, to);
    floor.emit({ type: "timePassed" });
  };
}
