import { Command } from 'commander';
import { ANALYSIS_DEPTHS, type AnalysisDepth } from '../../model/analysis/depth.js';
import type { ScenarioData } from '../../scenarios/scenario-data.js';
import type { AnalysisReport } from '../../spreadsheets/export/analysis-report.js';
import { choiceOption } from '../terminal/choice-option.js';
import { addFileFlags, toImportOptions, type FileFlags } from '../terminal/file-flags.js';
import { isSameFile, nameFromPath, loadInputFile, saveFile } from '../terminal/local-files.js';
import { printNote, printResult, printWarnings, refusal } from '../terminal/messages.js';
import { ProgressBar } from '../terminal/progress-bar.js';

interface SolveFlags extends FileFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly depth?: AnalysisDepth;
}

const EXAMPLES = `
Examples:
  lotshare solve plan.xlsx
  lotshare solve plan.csv --out report.xlsx
  lotshare solve demand.csv --costs costs.csv --json
  lotshare solve demand.csv --setup-cost 200 --holding-cost 0.4
  lotshare solve orders.csv --period-length month --costs costs.csv`;

// The libraries behind each step load when it runs, so that --help and the other commands start quickly.
export function solveCommand(): Command {
  const command = new Command('solve')
    .summary('Plan and split the cost from a file, without a server.')
    .description(
      'Finds the joint plan for the firms in a file, splits its cost by every method, and says whether each split holds. It needs no server or database.',
    )
    .argument('<file>', 'demand and costs, as CSV, TSV, xlsx, xls, ods or JSON')
    .option('--json', 'print the results as JSON')
    .option('-o, --out <report.xlsx>', 'write the results to a workbook')
    .addOption(
      choiceOption(
        '--depth <depth>',
        'check every coalition for up to 20 firms (auto, the default), 25 (exhaustive) or never (fast)',
        ANALYSIS_DEPTHS,
      ),
    );
  return addFileFlags(command).addHelpText('after', EXAMPLES).action(solve);
}

async function solve(path: string, flags: SolveFlags): Promise<void> {
  const paths = flags.costs === undefined ? [path] : [path, flags.costs];
  if (flags.out !== undefined) await checkReportPath(flags.out, paths);
  const { scenario, summary } = await readFiles(paths, flags);
  // The line heads the printed report, and keeps out of standard output where that is for JSON alone.
  const isPrinted = !flags.json && flags.out === undefined;
  if (isPrinted) printResult(`${summary}\n`);
  else printNote(summary);
  const report = await analyseWithProgress(scenario, flags.depth);
  if (!isPrinted) for (const { code, message } of report.warnings) printNote(`Warning: ${code}: ${message}`);

  if (flags.out !== undefined) {
    const { writeAnalysisWorkbook } = await import('../../spreadsheets/export/write-analysis-workbook.js');
    await saveFile(flags.out, writeAnalysisWorkbook(report));
    printNote(`Wrote ${flags.out}.`);
  }
  if (flags.json) printResult(JSON.stringify(report, null, 2));
  else if (isPrinted) printResult((await import('../terminal/report-text.js')).reportText(report));
}

async function checkReportPath(out: string, inputs: readonly string[]): Promise<void> {
  if (!/\.xlsx$/i.test(out))
    throw new Error('--out writes a workbook, so its name must end in .xlsx. For JSON, use --json.');
  for (const input of inputs) {
    if (await isSameFile(input, out))
      throw new Error(`The report would replace ${input}. Give --out another name.`);
  }
}

async function readFiles(
  paths: readonly string[],
  flags: SolveFlags,
): Promise<{ scenario: ScenarioData; summary: string }> {
  const files = await Promise.all(paths.map(loadInputFile));
  const { readScenario } = await import('../../spreadsheets/import/read-scenario.js');
  const reading = await readScenario(files, toImportOptions(flags));
  if ('faults' in reading) throw refusal(reading.faults);
  printWarnings(reading.warnings);
  const name = flags.name ?? reading.scenario.name ?? nameFromPath(paths[0]);
  return { scenario: { ...reading.scenario, name }, summary: reading.preview.summary };
}

async function analyseWithProgress(scenario: ScenarioData, depth?: AnalysisDepth): Promise<AnalysisReport> {
  const { analyse } = await import('../../model/analysis/analyse.js');
  const { analysisReport } = await import('../../spreadsheets/export/analysis-report.js');
  const bar = new ProgressBar('Solving');
  try {
    const analysis = await analyse(scenario, { depth, onProgress: (done) => bar.update(done) });
    return analysisReport(scenario, analysis);
  } finally {
    bar.clear();
  }
}
