import type { Command } from "commander";

/** The commands that prepare and administer a venue. */
export function setupCommands(): Command[] {
  return [];
}
