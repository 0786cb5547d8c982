// What settling costs, against the analysis that it rests on. Each figure is of one run, since the server caches.
import { scenarioOf, time, timed } from './measure.mjs';
import { start } from './processes.mjs';

const SETTLEMENT = 'settlement { accounts { balance } transfers { amount } orders { nodes { quantity } } }';
const CLOSE = `mutation($input: ClosePeriodsInput!) {
  closePeriods(input: $input) { closing { ${SETTLEMENT} } userErrors { message } } }`;

export async function* payments() {
  const server = await start(['serve']);
  for (const scenario of [scenarioOf(18, 12), scenarioOf(1000, 52)]) {
    const scenarioId = await server.store(scenario);
    let consortiumId;
    const analysisMs = await timed(async () => server.result((consortiumId = await server.form(scenarioId))));
    const read = (selection) =>
      server.query(`{ consortium(id: "${consortiumId}") { analysis { ${selection} } } }`);
    const input = { consortiumId, analysisId: (await read('id')).analysis.id, count: 1 };
    for (const [work, run] of [
      ['Who pays whom', () => read(SETTLEMENT)],
      ["A closing's dry run", () => server.query(CLOSE, { input: { ...input, dryRun: true } })],
      ['The closing after it', () => server.query(CLOSE, { input })],
    ]) {
      const ms = await timed(run);
      yield {
        work: `${work}, ${scenario.name}`,
        figure: time(ms),
        ratio: `${(ms / analysisMs).toFixed(2)} × the analysis`,
      };
    }
  }
  await server.stop();
}
