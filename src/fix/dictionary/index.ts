export { Dictionary } from "./dictionary.ts";
export { loadDictionary } from "./load.ts";
export { parseDictionary } from "./parse.ts";
export { validate, type Violation } from "./validate.ts";
