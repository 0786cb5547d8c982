import { relative } from 'node:path';

/** A Jest reporter that ends a run by saying what was skipped. In CI a skip fails the run. */
export default class SkipReporter {
  /** @type {Error | undefined} */
  #error;

  /** @param {{ rootDir: string, testNamePattern?: string }} config */
  constructor(config) {
    this.config = config;
  }

  /**
   * @param {unknown} _contexts
   * @param {import('@jest/test-result').AggregatedResult} run
   */
  onRunComplete(_contexts, run) {
    // Jest counts the tests that -t leaves out as skipped.
    if (this.config.testNamePattern) return;
    const skipped = run.testResults.flatMap(({ testFilePath, testResults }) =>
      testResults
        .filter(({ status }) => status !== 'passed' && status !== 'failed')
        .map(
          ({ ancestorTitles, title }) =>
            `${relative(this.config.rootDir, testFilePath)}: ${ancestorTitles.join(' › ') || title}`,
        ),
    );
    for (const group of new Set(skipped)) console.error(`Skipped ${group}`);
    const failed = run.numFailedTests + run.numRuntimeErrorTestSuites;
    console.error(`${run.numPassedTests} passed, ${failed} failed, ${skipped.length} skipped`);

    if (skipped.length > 0 && process.env.CI === 'true') {
      this.#error = new Error('CI may skip no test.');
      console.error(this.#error.message);
    }
  }

  getLastError() {
    return this.#error;
  }
}
