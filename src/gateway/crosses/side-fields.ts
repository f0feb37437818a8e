import type { Fields } from "../../fix/fields.ts";
import { Tag } from "../../fix/tags.ts";

/** The fields of an order that each side of a cross gives for itself. One that it omits is not the other side's. */
const OWN_TAGS: ReadonlySet<number> = new Set([
  Tag.Side,
  Tag.ClOrdID,
  Tag.OrigClOrdID,
  Tag.OrderQty,
  Tag.Account,
  Tag.AccountType,
  Tag.Rule80A,
  Tag.CustomerOrFirm,
  Tag.ClientID,
  Tag.NoPartyIDs,
]);

/** Each side of a cross message, read as if it were a whole order. */
export function sidesOf(message: Fields): Fields[] {
  return message.group(Tag.NoSides).map((side) => {
    const holderOf = (tag: number): Fields => (OWN_TAGS.has(tag) ? side : message);
    return {
      has: (tag) => holderOf(tag).has(tag),
      string: (tag) => holderOf(tag).string(tag),
      integer: (tag) => holderOf(tag).integer(tag),
      scaled: (tag, decimals) => holderOf(tag).scaled(tag, decimals),
      flag: (tag) => holderOf(tag).flag(tag),
      timestamp: (tag) => holderOf(tag).timestamp(tag),
      group: (tag) => holderOf(tag).group(tag),
    };
  });
}
