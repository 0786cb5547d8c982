import { getHeapStatistics } from 'node:v8';
import { RequestError } from '../../platform/request-error.js';
import { describeLimit, type Settings } from '../../platform/settings.js';

/** What an answer may grow by in one turn of the event loop: some milliseconds of work. */
export const VALUES_PER_TURN = 4_000;
const SHORT_ANSWER_VALUES = 20_000;
/** From here on an answer is a large request. */
const LARGE_ANSWER_VALUES = 250_000;
/** This many resolvers may wait for data at once, which bounds what one batch of a loader brings in. */
const MAX_RUNNING_RESOLVERS = 200;
/** What graphql keeps for a value until the answer is sent, roughly. */
const BYTES_PER_VALUE = 100;
/** Without what an idle server takes. */
const HEAP_BYTES = getHeapStatistics().heap_size_limit - 128_000_000;

interface Step {
  readonly values: number;
  readonly start: () => void;
}

/**
 * Counts the values of one answer as it is built, and spreads a long answer over many turns of the event loop.
 * A query's cost is estimated before it runs, but only the data tells how long its lists are.
 */
export class AnswerBudget {
  /** Once it is set, the answer grows no further. */
  refusal: Error | null = null;
  private values = 0;
  private listItems = 0;
  private allowance = VALUES_PER_TURN;
  private runningResolvers = 0;
  private pauses = 0;
  private isLarge = false;
  // Both are stacks, so that one branch of the answer is finished, and its data let go, before the next is loaded.
  private readonly waitingValues: Step[] = [];
  private readonly waitingResolvers: Step[] = [];

  /** `admit` is awaited when the answer turns out large. */
  constructor(
    private readonly settings: Settings,
    private readonly admit: () => Promise<void>,
  ) {}

  /** Whether the answer is short enough to be written out in one go. */
  get isShort(): boolean {
    return this.values <= SHORT_ANSWER_VALUES;
  }

  count(values: number, listItems: number): void {
    this.values += values;
    this.listItems += listItems;
    this.refusal ??= this.excess();
    if (this.isLarge || this.refusal || this.values <= LARGE_ANSWER_VALUES) return;
    this.isLarge = true;
    this.pauseUntil(this.admit().catch((refusal: Error) => void (this.refusal ??= refusal)));
  }

  /** Null where this many values may be added now. Otherwise it resolves in the turn that has room for them. */
  turnFor(values: number): Promise<void> | null {
    if (this.allowance > 0 && this.pauses === 0) {
      this.allowance -= values;
      return null;
    }
    const turn = new Promise<void>((start) => this.waitingValues.push({ values, start }));
    this.advance();
    return turn;
  }

  /** Calls a resolver that loads data, now or once the answer has caught up with what is loaded. */
  load(resolve: () => unknown): unknown {
    if (this.runningResolvers < MAX_RUNNING_RESOLVERS && this.waitingValues.length === 0) {
      this.runningResolvers++;
      return this.run(resolve);
    }
    return new Promise<void>((start) => this.waitingResolvers.push({ values: 1, start })).then(() =>
      this.run(resolve),
    );
  }

  private run(resolve: () => unknown): unknown {
    let value: unknown;
    try {
      return (value = resolve());
    } finally {
      if (value instanceof Promise) value.then(this.endResolver, this.endResolver);
      else this.endResolver();
    }
  }

  private readonly endResolver = (): void => {
    this.runningResolvers--;
    this.advance();
  };

  private advance(): void {
    while (this.pauses === 0) {
      const hasValues = this.waitingValues.length > 0;
      if (
        !hasValues &&
        (this.waitingResolvers.length === 0 || this.runningResolvers >= MAX_RUNNING_RESOLVERS)
      )
        return;
      if (this.allowance <= 0) return this.pauseUntil(new Promise((resolve) => setImmediate(resolve)));
      const step = (hasValues ? this.waitingValues : this.waitingResolvers).pop()!;
      if (!hasValues) this.runningResolvers++;
      this.allowance -= step.values;
      step.start();
    }
  }

  private pauseUntil(event: Promise<unknown>): void {
    this.pauses++;
    void event.then(() => {
      this.pauses--;
      this.allowance = VALUES_PER_TURN;
      this.advance();
    });
  }

  private excess(): RequestError | null {
    const { settings } = this;
    if (this.listItems > settings.LOTSHARE_MAX_RESULT_ITEMS)
      return this.tooMany('list items', 'LOTSHARE_MAX_RESULT_ITEMS');
    if (this.values > settings.LOTSHARE_MAX_RESULT_VALUES)
      return this.tooMany('values', 'LOTSHARE_MAX_RESULT_VALUES');
    const heapShare = HEAP_BYTES / settings.LOTSHARE_MAX_LARGE_REQUESTS;
    if (this.values > LARGE_ANSWER_VALUES && this.values * BYTES_PER_VALUE > heapShare)
      return new RequestError(
        'LIMIT_EXCEEDED',
        "The answer would not fit in this server's memory. Ask for less at a time.",
      );
    return null;
  }

  private tooMany(
    what: string,
    limit: 'LOTSHARE_MAX_RESULT_ITEMS' | 'LOTSHARE_MAX_RESULT_VALUES',
  ): RequestError {
    const message = `The answer would hold too many ${what}. ${describeLimit(this.settings, limit)} Ask for less at a time.`;
    return new RequestError('LIMIT_EXCEEDED', message, { limit });
  }
}
