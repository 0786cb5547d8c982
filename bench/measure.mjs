import { costTable, drawFirms } from './baseline.mjs';

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of `runs` figures, after one run that warms up. */
export async function medianOf(runs, measure) {
  await measure();
  const figures = [];
  for (let run = 0; run < runs; run++) figures.push(await measure());
  return median(figures);
}

export function medianTime(runs, work) {
  return medianOf(runs, () => timed(work));
}

export function scenarioOf(firmCount, periodCount, family = 'mixed') {
  return {
    name: `${family} ${firmCount} × ${periodCount}`,
    periods: Array.from({ length: periodCount }, (_, index) => String(index + 1)),
    firms: drawFirms(firmCount, periodCount, family),
  };
}

const yardsticks = new Map();

/** B, in milliseconds, and the total cost that it found, against which the tuned results are checked. */
export async function yardstick({ name, firms, periods }, runs = 3) {
  if (!yardsticks.has(name)) {
    const times = [];
    let table;
    for (let run = 0; run < runs; run++)
      times.push(await timed(() => (table = costTable(firms, periods.length))));
    yardsticks.set(name, { ms: median(times), totalCost: table.at(-1) });
  }
  return yardsticks.get(name);
}

export function requireSame(actual, expected, what) {
  if (String(actual) !== String(expected)) throw new Error(`${what} is ${actual}, not ${expected}.`);
}

export function time(ms) {
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

/** A row of the report for a time that must stay within `most` times B. */
export function againstYardstick(work, ms, b, most) {
  const inB = (ratio) => (ratio < 0.26 ? `B / ${Math.round(1 / ratio)}` : `${Number(ratio.toFixed(2))} B`);
  return {
    work,
    figure: `${time(ms)}; B = ${time(b.ms)}`,
    ratio: inB(ms / b.ms),
    target: inB(most),
    isMet: ms <= most * b.ms,
  };
}
