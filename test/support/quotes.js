/** What follows Symbol(55) `RY` to name RY171215C100, as each version usually says it. */
export const OPTION_FIELDS = {
  "FIX.4.2": { 167: "OPT", 200: "201712", 201: 1, 202: 100, 205: 15 },
  "FIX.4.4": { 202: "100.00", 461: "OCXXXX", 541: "20171215" },
  "FIXT.1.1": { 167: "OPT", 200: "20171215", 201: 1, 202: 100 },
};

/** The fields of a MassQuote with one set, in the order of the wire. An entry is an object from tag to value. */
export function massQuote(quoteId, underlying, entries) {
  const fieldsOf = ({ 299: id, ...rest }) => [[299, id], ...Object.entries(rest)];
  const set = [[302, 1], [311, underlying], [304, entries.length], [295, entries.length], ...entries.flatMap(fieldsOf)];
  return [[117, quoteId], [296, 1], ...set].filter(([, value]) => value !== undefined).map((pair) => pair.join("="));
}
