// The kill switch of a divided venue. Every partition follows the same throws in the same order, so all end alike.
import type { Floor } from "../floor.ts";
import { setBlocked } from "../supervision/firm-commands.ts";
import type { SwitchThrow } from "./membership.ts";

/** A block does not wait for the shared stream: it is carried out at once, and held until it is seen there. */
export function holdBlock(floor: Floor, block: SwitchThrow): void {
  carryOut(floor, block);
  floor.emit({ type: "blockHeld", ...block });
}

/** A block that was lifted since is carried out all the same, for the orders that it cancels. */
export function followThrow(floor: Floor, thrown: SwitchThrow): void {
  const { membership } = floor.venue;
  const isDone = membership.heldBlocks.has(thrown.id);
  // The held block will come after it in the stream, so the firm must not trade in between.
  const isOvertaken = !thrown.blocked && membership.holdsBlockOf(thrown.firm);
  if (!isDone && !isOvertaken) carryOut(floor, thrown);
  floor.emit({ type: "throwFollowed", id: thrown.id });
}

/** The firm may be one that this partition has not read of yet. */
function carryOut(floor: Floor, { partition, firm, blocked, operator, reason }: SwitchThrow): void {
  floor.emit({ type: "commanded", operator, reason, command: { type: "blockFirm", firm, blocked, partition } });
  setBlocked(floor, firm, blocked);
}
