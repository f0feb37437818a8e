import type { Command } from "commander";

/** Adds the flags that say where a journal is. `readJournal` takes what they give. */
export function withStoreOptions(command: Command): Command {
  return command
    .option("--data <dir>", "the data folder", "data")
    .option(
      "--journal <address>",
      "a journal in NATS JetStream, in place of the folder: nats://HOST:PORT[,...][/STREAM]",
    )
    .option("--partition <name>", "the journal of this partition")
    .option("--config <dir>", "configuration folder (default: the one that ships with fixgate)");
}
