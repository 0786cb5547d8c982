import { withDeadline } from './deadline.js';
import type { Logger } from './logger.js';

const STOP_MS = 1_000;

/** Work that runs at an interval and on demand, never beside itself, and outlives its own failures. */
export class Chore {
  private readonly timer: NodeJS.Timeout | undefined;
  private running: Promise<void> | undefined;
  private isDue = false;
  private isFailing = false;
  private isStopped = false;

  /** Without an interval, it runs only on demand. */
  constructor(
    private readonly name: string,
    everyMs: number | null,
    private readonly logger: Logger,
    private readonly work: () => Promise<void>,
  ) {
    if (everyMs === null) return;
    this.timer = setInterval(() => this.runSoon(), everyMs);
    this.runSoon();
  }

  runSoon(): void {
    this.isDue = true;
    if (!this.isStopped) this.running ??= this.runWhileDue();
  }

  /** Gives up on a run that is stuck behind a lock or an outage: any other process can repeat it. */
  async stop(): Promise<void> {
    this.isStopped = true;
    clearInterval(this.timer);
    if (this.running) await withDeadline(STOP_MS, this.running).catch(() => undefined);
  }

  private async runWhileDue(): Promise<void> {
    do {
      this.isDue = false;
      try {
        await this.work();
        this.isFailing = false;
      } catch (err) {
        // One line for an outage, not one for each try.
        if (!this.isFailing && !this.isStopped)
          this.logger.warn({ err, chore: this.name }, 'a chore failed and will be tried again');
        this.isFailing = true;
      }
    } while (this.isDue && !this.isStopped);
    this.running = undefined;
  }
}
