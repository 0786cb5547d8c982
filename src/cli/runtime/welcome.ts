import { setTimeout as sleep } from 'node:timers/promises';
import type { Caller } from '../../access/caller.js';
import type { FirstAdminKey } from '../../access/first-admin-key.js';
import type { Session } from '../../access/session.js';
import type { StoredAnalysis } from '../../consortia/answers/stored-analysis.js';
import type { Services } from '../../graphql/context.js';
import { explainStability } from '../../model/analysis/explain-stability.js';
import { reportShares } from '../../model/analysis/report-shares.js';
import { decimalToExact } from '../../model/numbers/decimal.js';
import { formatMoney } from '../../model/numbers/format-money.js';
import { transact } from '../../platform/database/transactions.js';
import type { Settings } from '../../platform/settings.js';
import { storeExample } from '../../consortia/example.js';
import { textTable } from '../terminal/text-table.js';

const EXAMPLE_WAIT_MS = 20_000;
const POLL_MS = 50;

/** Stores the example at a database's first start, and gives its consortium's id. Deleted, it stays away. */
export function offerExample(session: Session): Promise<string | null> {
  return transact(session, async (transaction) => {
    const { count } = await transaction.tx.marker.createMany({
      data: { name: 'example', value: 'offered' },
      skipDuplicates: true,
    });
    return count > 0 && (await transaction.tx.scenario.count()) === 0
      ? (await storeExample(transaction, { withProducts: true })).consortiumId
      : null;
  });
}

/** Waits for the queue to compute the example. Empty where that takes too long. */
export async function exampleShares(
  { consortia, answers }: Services,
  caller: Caller,
  id: string,
  stopping: AbortSignal,
): Promise<string> {
  for (let waited = 0; waited < EXAMPLE_WAIT_MS && !stopping.aborted; waited += POLL_MS) {
    const consortium = await consortia.consortium(caller, id);
    if (!consortium) break;
    const analysis = consortium.analysisId && (await answers.analysis(consortium.analysisId));
    if (analysis) return describe(consortium.name, analysis);
    await sleep(POLL_MS);
  }
  return '';
}

function describe(name: string, { labels, summary }: StoredAnalysis): string {
  const { currency } = labels;
  const { cost, standaloneCost } = summary.grandCoalition;
  const allocation = summary.allocations.find(({ method }) => method === summary.recommendedMethod)!;
  const money = (decimal: string): string => formatMoney(decimalToExact(decimal)!);
  const rows = reportShares(labels, summary, allocation).map((share) => [
    share.firm,
    ...[share.standaloneCost, share.rounded, share.savings].map(money),
  ]);
  return `
An example of invented firms, "${name}", pays ${formatMoney(cost, currency)} together and ${formatMoney(standaloneCost, currency)} apart.

${textTable([['Firm', 'Alone', 'Share', 'Saves'], ...rows])}

${explainStability(allocation.stability, { names: labels.firms.map((firm) => firm.name), currency })}
`;
}

export function waysIn(url: string, settings: Settings, key: FirstAdminKey | null): string {
  const fragment = key ? `#key=${key.secret}` : '';
  const advice = key
    ? `Send the admin key as "Authorization: Bearer KEY". It is in these links, and in ${key.file}.`
    : settings.LOTSHARE_ADMIN_KEY
      ? 'Sign in with LOTSHARE_ADMIN_KEY, or send it as "Authorization: Bearer KEY".'
      : 'The first admin key was revoked or has expired. To make another: lotshare keys create NAME --role admin';
  return `
Lotshare is running at ${url}

  Dashboard   ${url}/${fragment}
  Playground  ${url}/playground/${fragment}
  GraphQL     ${url}/graphql

${advice}
`;
}
