import type { Logger } from './logger.js';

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

  async stop(): Promise<void> {
    this.isStopped = true;
    clearInterval(this.timer);
    await this.running;
  }

  private async runWhileDue(): Promise<void> {
    do {
      this.isDue = false;
      try {
        await this.work();
        this.isFailing = false;
      } catch (err) {
        // One line for an outage, not one for each try.
        if (!this.isFailing)
          this.logger.warn({ err, chore: this.name }, 'a chore failed and will be tried again');
        this.isFailing = true;
      }
    } while (this.isDue && !this.isStopped);
    this.running = undefined;
  }
}
