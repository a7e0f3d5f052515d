// Stops a script that has run for too long. The interpreter polls when its fuel runs out, so a budget is handed out as
// fuel, a little at a time.
import { Termination } from "../lang/runtime/errors.js";
import { type Interpreter as Core, POLL_INTERVAL } from "../lang/runtime/interpreter.js";
import type { Budget } from "./declarations.js";

/** One step may take long, so the clock is read often. */
const STEPS_BETWEEN_CLOCK_READINGS = 16;
const STEPS_PER_MILLISECOND_ASLEEP = 1000;

export class BudgetSpent extends Termination {
  constructor(readonly reason: "steps" | "time") {
    super(1);
  }
}

/** A budget that was misspelled and ignored would leave the script with no limit. */
function checkBudget(budget: Budget): void {
  if (typeof budget !== "object") throw new TypeError(`A budget is an object such as { steps: 1000 }, not ${budget}`);
  for (const [name, limit = Infinity] of Object.entries(budget)) {
    if (name !== "steps" && name !== "milliseconds")
      throw new RangeError(`A budget has steps and milliseconds, but no ${name}`);
    if (typeof limit !== "number" || !(limit >= 0)) {
      throw new RangeError(`A budget's ${name} must be a number that is not negative, not ${String(limit)}`);
    }
  }
}

export class Meter {
  budget: Budget = {};
  #stepsLeft = Infinity;
  #deadline = Infinity;
  #granted = 0;
  #spent: BudgetSpent | undefined;

  constructor(readonly core: Core) {}

  setBudget(budget: Budget): void {
    const { core } = this;
    checkBudget(budget);
    this.budget = { ...budget };
    if (budget.milliseconds === undefined || core.turnsBetweenCounts === STEPS_BETWEEN_CLOCK_READINGS) return;
    core.turnsBetweenCounts = STEPS_BETWEEN_CLOCK_READINGS;
    core.onNewObserver?.();
  }

  /** Begins a call from the host. */
  start(): void {
    const { steps = Infinity, milliseconds } = this.budget;
    this.#stepsLeft = steps;
    this.#deadline = milliseconds === undefined ? Infinity : performance.now() + milliseconds;
    this.#spent = undefined;
    this.#grant();
  }

  poll(fuelLeft: number): void {
    this.#stepsLeft -= this.#granted - fuelLeft;
    if (this.#stepsLeft < 0) this.#spent ??= new BudgetSpent("steps");
    if (this.#deadline !== Infinity && performance.now() >= this.#deadline) this.#spent ??= new BudgetSpent("time");
    this.#grant();
    this.throwIfSpent();
  }

  /** It stays spent until the host's call ends, whoever has swallowed the exception meanwhile. */
  throwIfSpent(): void {
    if (this.#spent) throw this.#spent;
  }

  /** Pays for a sleep in advance, and returns how much of it there is time for. */
  allowSleep(milliseconds: number): number {
    if (milliseconds > 0 && this.#stepsLeft !== Infinity)
      this.#stepsLeft -= milliseconds * STEPS_PER_MILLISECOND_ASLEEP;
    return Math.min(milliseconds, this.#deadline - performance.now());
  }

  #grant(): void {
    const most = this.#deadline === Infinity ? POLL_INTERVAL : STEPS_BETWEEN_CLOCK_READINGS;
    this.#granted = this.#spent ? 0 : Math.floor(Math.min(most, this.#stepsLeft));
    this.core.fuel = this.#granted;
  }
}
