import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { loadConfiguration } from "../../../dist/config/load.js";
import { fixgate } from "../../cli/run-fixgate.js";
import { copyData, examine, reach } from "../../fixtures/stored-venue.js";
import { startGateway } from "../../support/gateway-process.js";
import { startNats } from "../../support/nats-cluster.js";

const FIXTURE = fileURLToPath(new URL("../../fixtures/format-1", import.meta.url));

test("a data folder of the first format moves into JetStream, and nothing is lost", async () => {
  const nats = await startNats({ nodes: 1 });
  onTestFinished(() => nats.stop());
  const data = mkdtempSync(join(tmpdir(), "fixgate-"));
  onTestFinished(() => rmSync(data, { recursive: true }));
  copyData(join(FIXTURE, "data"), data);
  const config = join(FIXTURE, "config");
  const flags = ["--journal", nats.address("fixture")];
  expect(await fixgate(["migrate", "--data", data, "--config", config, ...flags])).toMatchObject({ status: 0 });

  const gateway = await startGateway({ config, firms: null, prices: null, flags });
  onTestFinished(() => gateway.remove());
  const venue = reach({ ...gateway, adminToken: gateway.token }, loadConfiguration({ folder: config }));
  const expected = JSON.parse(readFileSync(join(FIXTURE, "expected.json"), "utf8"));
  expect(await examine(venue, expected.numbers)).toMatchObject(expected.venue);
});
