import { spawn } from "node:child_process";
import { once } from "node:events";
import { basename } from "node:path";
import { createInterface } from "node:readline";

/** A child process that prints a line of JSON when it is ready, and one for each command. */
export class Program {
  #child;
  #lines;
  #closed;
  #errors = "";

  static async start(path, words) {
    const program = new Program(path, words);
    await program.answer();
    return program;
  }

  constructor(path, words) {
    this.#child = spawn(path, words.map(String));
    this.#closed = once(this.#child, "close");
    this.#lines = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
    this.#child.stderr.on("data", (text) => (this.#errors += text));
    this.#child.stdin.on("error", (error) => (this.#errors ||= error.message));
  }

  tell(...words) {
    this.#child.stdin.write(`${words.join(" ")}\n`);
  }

  async answer() {
    const { done, value } = await this.#lines.next();
    if (!done) return JSON.parse(value);
    await this.#closed;
    throw new Error(`${basename(this.#child.spawnfile)}: ${this.#errors.trim() || "ended unexpectedly"}`);
  }

  async stop() {
    this.#child.kill("SIGKILL");
    await this.#closed;
  }
}
