// How reading a file grows with its rows. Run after a build: node bench/file-reading.mjs
import { pathToFileURL } from 'node:url';
import { writeScenario } from '../dist/src/spreadsheets/export/write-scenario.js';
import { readScenario } from '../dist/src/spreadsheets/read-scenario.js';

const PERIODS = 100;
const ROW_COUNTS = [10_000, 100_000];

/** Invented, with few repeated values, since the reader works out each distinct cell only once. */
function scenarioOf(rows) {
  let state = 1;
  const random = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
  const series = (limit, divisor) => Array.from({ length: PERIODS }, () => String(random(limit) / divisor));
  return {
    backlogRule: 'START_OF_PERIOD',
    currency: 'EUR',
    periods: Array.from({ length: PERIODS }, (_, week) =>
      new Date(Date.UTC(2027, 0, 4 + 7 * week)).toISOString().slice(0, 10),
    ),
    firms: Array.from({ length: rows / PERIODS }, (_, firm) => ({
      name: `Firm ${firm + 1}`,
      demand: series(100_000, 1),
      setupCost: series(1_000_000, 100),
      purchaseCost: series(1_000_000, 10_000),
      holdingCost: series(100_000, 10_000),
      backlogCost: series(100_000, 10_000),
    })),
  };
}

async function timeReading(file, rows) {
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  const reading = await readScenario([file]);
  const milliseconds = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuStart);
  if (reading.scenario?.firms.length !== rows / PERIODS)
    throw new Error(`${file.name} was not read in full.`);
  return { milliseconds, cpuMilliseconds: (user + system) / 1000 };
}

/** For each format and size: median times after one warm-up, and CPU time per row against the smallest size's. */
export async function benchFileReading({ runs = 3 } = {}) {
  const results = [];
  for (const format of ['csv', 'xlsx']) {
    let smallestPerRow;
    for (const rows of ROW_COUNTS) {
      const file = { name: `plan.${format}`, bytes: await writeScenario(scenarioOf(rows), format) };
      const times = [];
      for (let run = 0; run <= runs; run++) times.push(await timeReading(file, rows));
      const median = (key) =>
        times
          .slice(1)
          .map((time) => time[key])
          .sort((a, b) => a - b)[runs >> 1];
      const [milliseconds, cpuMilliseconds] = ['milliseconds', 'cpuMilliseconds'].map(median);
      smallestPerRow ??= cpuMilliseconds / rows;
      results.push({
        format,
        rows,
        megabytes: Number((file.bytes.length / 2 ** 20).toFixed(1)),
        milliseconds: Math.round(milliseconds),
        cpuMilliseconds: Math.round(cpuMilliseconds),
        perRowRatio: Number((cpuMilliseconds / rows / smallestPerRow).toFixed(2)),
      });
    }
  }
  return results;
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href)
  console.table(await benchFileReading());
