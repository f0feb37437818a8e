import { generateKeyPairSync, X509Certificate } from "node:crypto";
import { rootCertificates } from "node:tls";
import { expect, test } from "vitest";
import { loadWith, problemsWith } from "./edited-configuration.js";

const authority = rootCertificates
  .map((pem) => new X509Certificate(pem))
  .find(({ publicKey }) => publicKey.asymmetricKeyDetails.namedCurve === "secp384r1");
const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "secp384r1" });

/** Node cannot issue certificates, so our key is put into an existing one. Loading does not check its signature. */
function certificateFor(key) {
  const encoded = (anyKey) => anyKey.export({ type: "spki", format: "der" });
  const bytes = Buffer.from(authority.raw);
  encoded(key).copy(bytes, bytes.indexOf(encoded(authority.publicKey)));
  return new X509Certificate(bytes).toString();
}

const files = {
  "gateway.yaml": "tls:\n  certificate: a.crt\n  key: a.key\n  clientAuthority: ca.crt",
  "a.crt": certificateFor(publicKey),
  "a.key": privateKey.export({ type: "pkcs8", format: "pem" }),
  "ca.crt": authority.toString(),
  "firms.yaml": "firms: [{ id: A, sessions: [{ compId: A, fixVersion: FIX.4.4, clientCertificate: Firm A }] }]",
};

test("PEM files are read from paths relative to the folder", () => {
  expect(loadWith(files).gateway.tls).toEqual({
    certificate: files["a.crt"],
    key: files["a.key"],
    clientAuthority: files["ca.crt"],
  });
});

test("a key that is not the certificate's is refused", () => {
  expect(problemsWith({ ...files, "a.crt": files["ca.crt"] })).toEqual([
    "gateway.yaml:3: tls.key: is not the certificate's key",
  ]);
});

test("a wrong, encrypted or missing file is named", () => {
  const encrypted = privateKey.export({ type: "pkcs8", format: "pem", cipher: "aes-128-cbc", passphrase: "secret" });
  expect(
    problemsWith({
      ...files,
      "a.crt": files["a.key"],
      "a.key": encrypted,
      "gateway.yaml": files["gateway.yaml"].replace("ca.crt", "b.crt"),
    }),
  ).toEqual([
    "gateway.yaml:2: tls.certificate: a.crt: does not hold a certificate in PEM form",
    "gateway.yaml:3: tls.key: a.key: does not hold an unencrypted private key in PEM form",
    "gateway.yaml:4: tls.clientAuthority: b.crt: there is no such file",
  ]);
});

test("a session cannot ask for a client certificate without an authority to check it", () => {
  expect(problemsWith({ ...files, "gateway.yaml": "" })).toEqual([
    "firms.yaml:1: firms[0].sessions[0].clientCertificate: needs tls.clientAuthority in gateway.yaml",
  ]);
});
