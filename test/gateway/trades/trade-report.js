/** The fields of a TradeCaptureReport, in the order of the wire. By default it buys a block of CGBZ17 from CHARLIE. */
export function tradeReport(id, terms = {}) {
  const { type = ["828=1"], symbol = "CGBZ17", quantity = 1500, price = "138.25", legs = [], more = [] } = terms;
  const { side = 1, contra = "CHARLIE", time = "14:55:00", isFix44 = true } = terms;
  const order = isFix44 ? ["37=NONE"] : [];
  const { sides = [[`54=${side}`, ...order, "453=1", `448=${contra}`, "447=D", "452=17"]] } = terms;
  const legFields = legs.flatMap(([name, way, size, at]) => [`600=${name}`, `624=${way}`, `687=${size}`, `637=${at}`]);
  return [
    ...[...more, `571=${id}`, ...type, "570=N", `55=${symbol}`, `32=${quantity}`, `31=${price}`, "75=20171115"],
    ...(legs.length > 0 ? [`555=${legs.length}`, ...legFields] : []),
    ...[`60=20171115-${time}`, `552=${sides.length}`, ...sides.flat()],
  ];
}
