export const FLY = "CGBZ17-2xCGBH18+CGBM18";
export const FLY_LEGS = [
  ["CGBZ17", 1, 1],
  ["CGBH18", 2, 2],
  ["CGBM18", 1, 1],
];

/** The fields of a SecurityDefinitionRequest, in the order of the wire. A leg is `[symbol, ratio, side]`. */
export function definitionRequest(version, legs) {
  const [count, ...tags] = version === "FIX.4.2" ? [146, 311, 319, 54] : [555, 600, 623, 624];
  const fieldsOf = (leg) => tags.flatMap((tag, index) => (leg[index] === undefined ? [] : `${tag}=${leg[index]}`));
  return ["320=define", "321=1", `${count}=${legs.length}`, ...legs.flatMap(fieldsOf)];
}
