// The fields of the cross messages, as lists of `tag=value`. A side is text such as "54=1|11=b|38=10".
const TRANSACT_TIME = "60=20171115-15:00:00";

const message = (head, sides, tail) => [head, `552=${sides.length}`, ...sides, tail].join("|").split("|");

export function newCross(id, sides, { symbol = "CGBZ17", price = "138.00", type = 4, first = 0, more } = {}) {
  const terms = [`55=${symbol}`, TRANSACT_TIME, "40=2", `44=${price}`, ...(more ? [more] : [])];
  return message(`548=${id}|549=${type}|550=${first}`, sides, terms.join("|"));
}

export function cancelCross(id, sides, symbol = "CGBZ17") {
  return message(`548=${id}x|551=${id}|549=4|550=0`, sides, `55=${symbol}|${TRANSACT_TIME}`);
}

/** A buy and a sell, whose ClOrdIDs are the cross's with B and S. */
export const bothSides = (id, quantity) => [`54=1|11=${id}B|38=${quantity}`, `54=2|11=${id}S|38=${quantity}`];

export const committedTo = (firm, side, clOrdId, quantity) => [
  `54=${side}|11=${clOrdId}|453=1|448=${firm}|447=D|452=17|38=${quantity}`,
];
