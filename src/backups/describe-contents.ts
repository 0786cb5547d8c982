import type { RowCounts } from './format.js';

const NOUNS = [
  ['Scenario', 'scenario', 'scenarios'],
  ['Firm', 'firm', 'firms'],
  ['Consortium', 'consortium', 'consortia'],
  ['Analysis', 'analysis', 'analyses'],
  ['Proposal', 'proposal', 'proposals'],
  ['Closing', 'closing', 'closings'],
  ['ApiKey', 'API key', 'API keys'],
  ['AuditEntry', 'audit entry', 'audit entries'],
];

const NAMED_ONLY_IF_ANY = ['Proposal', 'Closing'];

/** Such as "1 scenario, 4 firms, 2 consortia, …". */
export function describeContents(counts: RowCounts): string {
  return new Intl.ListFormat('en-GB').format(
    NOUNS.filter(([table]) => counts[table] > 0 || !NAMED_ONLY_IF_ANY.includes(table)).map(
      ([table, one, many]) => `${counts[table].toLocaleString('en')} ${counts[table] === 1 ? one : many}`,
    ),
  );
}
