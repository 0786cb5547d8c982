const QUIET_MS = 500;
const REDRAW_MS = 100;
const WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

interface Terminal {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** Appears on a terminal once work has lasted a while. It draws when told, since the work leaves no room for a timer. */
export class ProgressBar {
  private nextDraw: number;
  private isDrawn = false;

  constructor(
    private readonly label: string,
    private readonly terminal: Terminal = process.stderr,
    private readonly now = (): number => performance.now(),
  ) {
    this.nextDraw = now() + QUIET_MS;
  }

  update(done: number): void {
    if (!this.terminal.isTTY || this.now() < this.nextDraw) return;
    this.nextDraw = this.now() + REDRAW_MS;
    this.isDrawn = true;
    const bar = '#'.repeat(Math.floor(done * WIDTH)).padEnd(WIDTH, '-');
    this.terminal.write(`${CLEAR_LINE}${this.label} [${bar}] ${Math.floor(done * 100)}%`);
  }

  clear(): void {
    if (this.isDrawn) this.terminal.write(CLEAR_LINE);
  }
}
