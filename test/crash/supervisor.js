// What the supervisor orders. A row's `script` is a list of commands that ends with the market open again.
import { priceAt, START } from "./venue.js";

const DAY_MS = 86_400_000;
/** Past the pre-opening that follows a halt or an outage. */
const REOPEN = { type: "moveClock", seconds: 31 };

const clockTo = (timeOfDay) => ({ type: "moveClock", timeOfDay });
const controlPrice = (instrument, ticks) => ({
  type: "setControlPrice",
  symbol: instrument.symbol,
  price: priceAt(instrument, ticks),
});
const onAndOff = (command) => [true, false].map(command);

export const INTERVENTIONS = [
  {
    name: "control price",
    weight: 3,
    script: ({ instrument, random }) => [controlPrice(instrument, random.between(-5, 5))],
  },
  {
    name: "control price that puts the book on the edge of Y or outside X",
    weight: 2,
    script: ({ instrument, random }) => [
      controlPrice(instrument, instrument.yTicks * random.pick([-4, -1, 1, 4])),
      controlPrice(instrument, 0),
      REOPEN,
    ],
  },
  {
    name: "halt",
    weight: 2,
    script: ({ instrument: { symbol } }) => [
      ...onAndOff((halted) => ({ type: "halt", of: { symbol }, halted })),
      REOPEN,
    ],
  },
  {
    name: "kill switch",
    weight: 1,
    script: ({ firm }) => onAndOff((blocked) => ({ type: "blockFirm", firm, blocked })),
  },
  { name: "time passes", weight: 3, script: () => [REOPEN] },
  {
    name: "the close and the next day",
    weight: 1,
    script: () => ["16:21", "16:29", "16:31", "01:45", "02:01", "09:20", "09:31"].map(clockTo),
  },
];

/** Gives one command at a time, and repeats it until it is answered. Every command is safe to repeat. */
export class Supervisor {
  counts = { commands: 0, days: 0 };
  /** Why a command was refused. None should be. */
  faults = [];
  /** Why a command last went unanswered. */
  lastError;
  #options;
  #script = [];
  #unanswered;
  #isWaiting = false;
  /** Montréal time, held as if it were UTC. */
  #time = Date.parse(`${START}Z`);

  /** Options: `target`, `random`, `instruments`, `firms`, `interventions`. */
  constructor(options) {
    this.#options = options;
  }

  get isIdle() {
    return this.#script.length === 0 && this.#unanswered === undefined;
  }

  reopen() {
    if (this.#script[0] !== REOPEN) this.#script.unshift(REOPEN);
  }

  plan() {
    const { random, instruments, firms, interventions } = this.#options;
    // A strategy has no control price of its own.
    const instrument = random.pick(instruments.filter(({ isStrategy }) => !isStrategy));
    const choices = { random, instrument, firm: random.pick(firms).id };
    this.#script.push(...random.weighted(interventions).script(choices));
  }

  /** Does not wait for the answer: firms trade meanwhile. */
  giveNext() {
    if (this.#isWaiting || this.isIdle) return;
    const command = (this.#unanswered ??= this.#dated(this.#script.shift()));
    this.#isWaiting = true;
    this.#options.target
      .supervise(command)
      .then((refusal) => this.#answered(command, refusal))
      .catch((error) => (this.lastError = error))
      .finally(() => (this.#isWaiting = false));
  }

  #answered(command, refusal) {
    if (refusal) this.faults.push(`${JSON.stringify(command)} was refused: ${refusal}`);
    this.#unanswered = undefined;
    this.counts.commands++;
  }

  #dated(command) {
    if (command.type !== "moveClock") return command;
    this.#time = command.seconds ? this.#time + command.seconds * 1000 : this.#next(command.timeOfDay);
    return { type: "moveClock", to: new Date(this.#time).toISOString().slice(0, 19) };
  }

  #next(timeOfDay) {
    let time = this.#time - (this.#time % DAY_MS) + Date.parse(`1970-01-01T${timeOfDay}Z`);
    if (time <= this.#time) this.counts.days++;
    while (time <= this.#time || [0, 6].includes(new Date(time).getUTCDay())) time += DAY_MS;
    return time;
  }
}
