import { expect, test } from "vitest";
import { loadWith, problemsWith } from "./edited-configuration.js";

const withNats = (settings, files) => ({ "gateway.yaml": `journal:\n  nats: { ${settings} }`, ...files });

test("a secret is read from its own file, however that was saved", () => {
  const { nats } = loadWith(withNats("tokenFile: token, leaseMs: 900", { token: "\ufeffs3cret\r\n" })).gateway.journal;
  expect(nats).toMatchObject({ token: "s3cret", leaseMs: 900 });
});

test.each([
  ["user: venue", "needs both user and passwordFile"],
  ["user: venue, passwordFile: secret, tokenFile: secret", "takes only one of"],
  ["credentialsFile: secret", "does not hold NATS credentials"],
  ["tls: { authority: secret }", "does not hold a certificate"],
  ["tokenFile: absent", "absent"],
  ["stream: a.b", "letters, digits"],
])("%s is refused, without showing a secret", (settings, cause) => {
  const problems = problemsWith(withNats(settings, { secret: "s3cret" }));
  expect(problems).toEqual([expect.stringContaining(cause)]);
  expect(problems[0]).not.toContain("s3cret");
});
