import { beforeAll, expect, onTestFinished, test } from "vitest";
import { bothSides, cancelCross, committedTo, newCross } from "../../gateway/crosses/cross-messages.js";
import { compileInitiator, DICTIONARY_SETS, startQuickFix } from "../../support/quickfix.js";
import { codeOf, openVenue } from "../../support/trading-desk.js";

const CLIENTS = DICTIONARY_SETS.flatMap((set) => ["FIX.4.4", "FIXT.1.1"].map((fixVersion) => ({ ...set, fixVersion })));
const INDEX = { symbol: "SXFZ17", price: "950.00" };

beforeAll(compileInitiator);

test.each(CLIENTS)(
  "QuickFIX on $fixVersion with $name dictionaries crosses, and a FIX 4.2 drop copy accepts the reports",
  async ({ fixVersion, folder }) => {
    const sessions = [
      { compId: "ALPHA", fixVersion, account: "A1", accountType: "firm" },
      { compId: "COPY", fixVersion: "FIX.4.2", role: "dropCopy" },
    ];
    const { gateway } = await openVenue({ firms: { firms: [{ id: "ALPHA", extendedHours: true, sessions }] } });
    const [firm, copy] = await Promise.all(
      sessions.map(({ compId, fixVersion }) =>
        startQuickFix({ port: gateway.fixPort, compId, fixVersion, dictionaries: folder }),
      ),
    );
    onTestFinished(() => Promise.all([firm.stop(), copy.stop()]));
    const send = (type, fields) => firm.send(type, fields.join("|"));

    send("s", newCross("delayed", ["54=1|11=d1|38=10", "54=2|11=d2|38=12"], { type: 2 }));
    send("s", newCross("large", bothSides("large", 100), INDEX));
    for (const side of [1, 2]) send("s", newCross("pair", committedTo("ALPHA", side, `pair${side}`, 100), INDEX));
    send("s", newCross("alone", committedTo("ALPHA", 1, "alone", 100), INDEX));
    send("s", newCross("small", committedTo("ALPHA", 1, "small", 1), INDEX));
    send("s", newCross("far", bothSides("far", 1), { price: "150.00" }));
    send("s", newCross("gone", bothSides("gone", 1), { price: "137.00" }));
    send("u", cancelCross("gone", ["54=1|41=goneB|11=k1|38=1", "54=2|41=none|11=k2|38=1"]));
    send("s", newCross("three", [...bothSides("three", 1), "54=1|11=third|38=1"]));
    const accepted = await firm.drain();
    await gateway.api("POST", "/api/clock", { to: "2017-11-15T17:00:00" });
    accepted.push(...(await firm.drain()));
    const copied = await copy.drain();

    expect([...firm.refusals, ...copy.refusals]).toEqual([]);
    expect(new Set(accepted.map((m) => [m[35], m[150], codeOf(m)].filter(Boolean).join(" ")))).toEqual(
      new Set([
        ...["8 0", "8 0 CROSS_HELD", "8 D CROSS_RELEASED", "8 F", "8 4", "8 4 CROSS_ENDED", "8 4 FILL_AND_KILL"],
        ...["8 8 CROSS_NOT_ALLOWED", "8 8 X_BAND", "9 UNKNOWN_ORDER", "j UNSUPPORTED_ORDER"],
      ]),
    );
    expect(copied.map((m) => m[11])).toEqual(accepted.filter((m) => m[35] !== "j").map((m) => m[11]));
  },
);
