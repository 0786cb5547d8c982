interface Waiter {
  readonly amount: number;
  readonly admit: () => void;
}

/** Shares out a fixed capacity, first come first served. */
export class Semaphore {
  private readonly waiters = new Set<Waiter>();
  private used = 0;

  constructor(private readonly capacity: number) {}

  /**
   * Gives the function that releases the amount, or null if `signal` aborts first. An amount above the capacity
   * is admitted alone.
   */
  acquire(amount: number, signal: AbortSignal): Promise<(() => void) | null> {
    return new Promise((resolve) => {
      if (signal.aborted) return resolve(null);
      let held = amount;
      const release = (): void => {
        this.used -= held;
        held = 0;
        this.admitWaiters();
      };
      const giveUp = (): void => {
        this.waiters.delete(waiter);
        resolve(null);
        this.admitWaiters();
      };
      const waiter = {
        amount,
        admit(): void {
          signal.removeEventListener('abort', giveUp);
          resolve(release);
        },
      };
      signal.addEventListener('abort', giveUp);
      this.waiters.add(waiter);
      this.admitWaiters();
    });
  }

  private admitWaiters(): void {
    for (const waiter of this.waiters) {
      if (this.used > 0 && this.used + waiter.amount > this.capacity) return;
      this.waiters.delete(waiter);
      this.used += waiter.amount;
      waiter.admit();
    }
  }
}
