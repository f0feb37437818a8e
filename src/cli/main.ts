#!/usr/bin/env node
import { Command } from "commander";

await new Command("fixgate").description("A FIX order gateway with pre-trade checks").parseAsync();
