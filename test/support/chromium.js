// Debian's Chromium, kept to loopback.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const FLAGS = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

export function launchChromium() {
  return chromium.launch({ executablePath: findChromium(), args: FLAGS });
}

function findChromium() {
  const places = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser"].map((name) => join(folder, name)),
  );
  const found = places.find((place) => existsSync(place));
  if (!found) throw new Error("chromium is not on the PATH");
  return found;
}
