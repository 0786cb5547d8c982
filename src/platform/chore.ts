import type { Logger } from './logger.js';

/** Work that runs at an interval and on demand, never beside itself, and outlives its own failures. */
export class Chore {
  private readonly timer: NodeJS.Timeout;
  private running: Promise<void> | undefined;
  private isDue = false;
  private isFailing = false;
  private isStopped = false;

  constructor(
    private readonly name: string,
    everyMs: number,
    private readonly logger: Logger,
    private readonly work: () => Promise<void>,
  ) {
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
