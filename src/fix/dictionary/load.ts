import { readFileSync } from "node:fs";
import type { FixVersion } from "../version.ts";
import type { Dictionary } from "./dictionary.ts";
import { parseDictionary } from "./parse.ts";

const FOLDER = new URL("../../../fix-dictionaries/", import.meta.url);

export const DICTIONARY_FILES: Readonly<Record<FixVersion, readonly string[]>> = {
  "FIX.4.2": ["FIX42.xml"],
  "FIX.4.4": ["FIX44.xml"],
  "FIXT.1.1": ["FIXT11.xml", "FIX50SP2.xml"],
};

const loaded: Partial<Record<FixVersion, Dictionary>> = {};

/** The dictionary that ships for this version, read once. */
export function loadDictionary(version: FixVersion): Dictionary {
  return (loaded[version] ??= readDictionary(version));
}

function readDictionary(version: FixVersion): Dictionary {
  return parseDictionary(...DICTIONARY_FILES[version].map((file) => readFileSync(new URL(file, FOLDER), "utf8")));
}
