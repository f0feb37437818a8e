import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { openVenue } from "../support/trading-desk.js";

const at = (path) => new URL(`../../${path}`, import.meta.url);
const text = (path) => readFileSync(at(path), "utf8");
const alerts = parse(text("deploy/prometheus/alerts.yml")).groups.flatMap(({ rules }) => rules);

test("every alert has a unit test, and links to its own entry in the runbook", () => {
  const names = alerts.map(({ alert }) => alert);
  expect(text("docs/runbook.md").match(/(?<=^### ).*/gm)).toEqual(names);
  expect(parse(text("deploy/prometheus/alerts.test.yml")).tests.map(({ name }) => name)).toEqual(names);
  for (const { alert, annotations } of alerts)
    expect(annotations.runbook).toBe(`docs/runbook.md#${alert.toLowerCase()}`);
});

test("the alerts and the dashboard use only metrics that exist, and the manual lists them all", async () => {
  const { gateway } = await openVenue();
  const served = (await gateway.api("GET", "/metrics")).match(/(?<=^# TYPE )fixgate_\w+/gm);
  const used = (text("deploy/prometheus/alerts.yml") + text("deploy/grafana/dashboards/fixgate.json")).match(
    /fixgate_\w+/g,
  );
  expect(used.filter((name) => !served.includes(name.replace(/_bucket$/, "")))).toEqual([]);
  expect(served.filter((name) => !text("docs/monitoring.md").includes(`\`${name.replace("fixgate_", "")}\``))).toEqual(
    [],
  );
});

test.each([
  ["deploy", 4],
  ["deploy/standby", 5],
])("Compose in %s mounts paths that exist, and publishes ports on loopback alone", (folder, mounts) => {
  const services = Object.values(parse(text(`${folder}/compose.yaml`), { merge: true }).services);
  const paths = services.flatMap(({ volumes }) =>
    volumes.flatMap((volume) => volume.match(/\.\.?\/[\w/.]+(?=}?:)/) ?? []),
  );
  expect(paths).toHaveLength(mounts);
  expect(paths.filter((path) => !existsSync(at(`${folder}/${path}`)))).toEqual([]);
  expect(services.flatMap(({ ports = [] }) => ports).filter((port) => !port.startsWith("127.0.0.1:"))).toEqual([]);
});
