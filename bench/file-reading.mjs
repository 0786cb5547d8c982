// Writing and reading files: how reading grows with the rows, and the time and memory of the largest files.
// Run after a build: node bench/file-reading.mjs
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { DEFAULT_PRODUCT_NAME } from '../dist/src/scenarios/scenario-data.js';
import { writeScenario } from '../dist/src/spreadsheets/export/write-scenario.js';
import { readScenario } from '../dist/src/spreadsheets/import/read-scenario.js';
import { median, time } from './measure.mjs';

const THIS_FILE = fileURLToPath(import.meta.url);
const GROWING = [10_000, 100_000];
const LARGE = {
  '500,000 firm-periods': { firms: 1_000, products: 1, periods: 500 },
  '1,000,000 firm-product-periods': { firms: 100, products: 100, periods: 100 },
};
const TARGET = { work: '500,000 firm-periods as xlsx', ms: 15_000, megabytes: 800 };

/** Invented, with few repeated values, since the reader works out each distinct cell only once. */
function scenarioOf(size) {
  let state = 1;
  const random = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
  const list = (length, item) => Array.from({ length }, (_, at) => item(at));
  const series = (limit, divisor) => list(size.periods, () => String(random(limit) / divisor));
  const isPlain = size.products === 1;
  const products = list(size.products, (at) =>
    isPlain
      ? { name: DEFAULT_PRODUCT_NAME, unit: null, leadTime: 0 }
      : { name: `Article ${at + 1}`, unit: 'kg', leadTime: at % 3 },
  );
  const figure = () => (isPlain ? '0' : String(random(1_000)));
  return {
    name: null,
    backlogRule: 'START_OF_PERIOD',
    currency: 'EUR',
    periods: list(size.periods, (week) =>
      new Date(Date.UTC(2027, 0, 4 + 7 * week)).toISOString().slice(0, 10),
    ),
    products,
    firms: list(size.firms, (firm) => ({
      name: `Firm ${firm + 1}`,
      products: products.map(({ name }) => ({
        product: name,
        demand: series(100_000, 1),
        setupCost: series(1_000_000, 100),
        purchaseCost: series(1_000_000, 10_000),
        holdingCost: series(100_000, 10_000),
        backlogCost: series(100_000, 10_000),
        openingStock: figure(),
        openingBacklog: figure(),
        safetyStock: figure(),
        volumeToDate: figure(),
        openOrders: isPlain ? [] : [{ period: 2, quantity: '40' }],
        volumeTiers: isPlain ? [] : [{ fromVolume: '5000', percentOff: '2.5', amountOff: '0' }],
      })),
    })),
  };
}

async function measure(work) {
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const ms = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuStart);
  return { result, ms, cpuMs: (user + system) / 1000, megabytes: process.resourceUsage().maxRSS / 1024 };
}

/** The peak of memory belongs to a whole process, so each large file is written and read in one of its own. */
async function measureInThisProcess(step, size, format, path) {
  const scenario = step === 'write' ? scenarioOf(LARGE[size]) : null;
  const { result, ...figures } = await measure(() =>
    scenario ? writeScenario(scenario, format) : readScenario([{ name: path, bytes: readFileSync(path) }]),
  );
  if (scenario) writeFileSync(path, result);
  else if (!isDeepStrictEqual(result.scenario, scenarioOf(LARGE[size])))
    throw new Error(`${size} did not come back unchanged from ${format}.`);
  return figures;
}

/** Rows of the benchmark's table. The ratio is the CPU time for a row, against that of the smallest file. */
export async function* readingFiles() {
  for (const format of ['csv', 'xlsx']) {
    let smallestPerRow;
    for (const rows of GROWING) {
      const scenario = scenarioOf({ firms: rows / 100, products: 1, periods: 100 });
      const file = { name: `plan.${format}`, bytes: writeScenario(scenario, format) };
      const runs = [];
      for (let run = 0; run < 4; run++) runs.push(await measure(() => readScenario([file])));
      if (!isDeepStrictEqual(runs[0].result.scenario, scenario)) throw new Error(`${file.name} was misread.`);
      const [ms, cpuMs] = ['ms', 'cpuMs'].map((key) => median(runs.slice(1).map((run) => run[key])));
      smallestPerRow ??= cpuMs / rows;
      yield {
        work: `Reading ${rows.toLocaleString('en')} rows of ${format}`,
        figure: time(ms),
        ratio: `${(cpuMs / rows / smallestPerRow).toFixed(2)} × a row`,
      };
    }
  }
}

/** Rows of the benchmark's table. The memory of writing includes the scenario itself. */
export function* largeFiles(sizes = Object.keys(LARGE), formats = ['csv', 'xlsx']) {
  const folder = mkdtempSync(join(tmpdir(), 'lotshare-bench-'));
  try {
    for (const size of sizes) {
      for (const format of formats) {
        for (const step of ['write', 'read']) {
          const args = [THIS_FILE, step, size, format, join(folder, `plan.${format}`)];
          const { ms, cpuMs, megabytes } = JSON.parse(execFileSync(process.execPath, args).toString());
          const work = `${size} as ${format}`;
          yield {
            work: `${work}, ${step === 'write' ? 'written' : 'read'}`,
            figure: `${time(ms)} (${time(cpuMs)} of CPU), ${Math.round(megabytes)} MB`,
            ...(work === TARGET.work && {
              target: `${time(TARGET.ms)}, ${TARGET.megabytes} MB`,
              isMet: ms <= TARGET.ms && megabytes <= TARGET.megabytes,
            }),
          };
        }
      }
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function* files() {
  yield* readingFiles();
  yield* largeFiles();
}

if (process.argv[1] === THIS_FILE) {
  if (process.argv.length > 2)
    console.log(JSON.stringify(await measureInThisProcess(...process.argv.slice(2))));
  else for await (const { work, figure, ratio = '' } of files()) console.log(work, figure, ratio);
}
