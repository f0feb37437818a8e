import { Command } from "commander";
import type { MigrateOptions } from "./migrate.ts";

export function migrateCommand(): Command {
  return new Command("migrate")
    .description("move a stopped gateway's data folder into a new stream in NATS JetStream")
    .option("--data <dir>", "the data folder", "data")
    .requiredOption("--journal <address>", "nats://HOST:PORT[,...][/STREAM]")
    .option("--partition <name>", "the partition whose journal the folder holds")
    .option("--config <dir>", "configuration folder, for NATS's credentials")
    .action(async (options: MigrateOptions) => (await import("./migrate.ts")).migrate(options));
}
