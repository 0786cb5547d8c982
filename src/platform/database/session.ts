import pg from 'pg';
import { parse } from 'pg-connection-string';

export const DEFAULT_SCHEMA = 'public';

const SESSION_SETTINGS = [
  // Prisma's adapter sends and reads times as ISO in UTC.
  `TIME ZONE 'UTC'`,
  `DateStyle = 'ISO'`,
  // Writers take a lock and then read, so each statement must see what was committed while it waited.
  `default_transaction_isolation = 'read committed'`,
  // A machine that vanishes mid-transaction would otherwise hold its scenario's lock for two hours.
  'tcp_keepalives_idle = 10',
  'tcp_keepalives_interval = 5',
  'tcp_keepalives_count = 3',
];

export function connectionConfig(url: string): pg.ClientConfig {
  return {
    connectionString: withExplicitSslMode(url),
    fallback_application_name: 'lotshare',
    connectionTimeoutMillis: 10_000,
    // Notices a server that vanished without closing its connections.
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

/** Overrides every default of the server, the database and the role that Lotshare depends on. */
export async function prepareSession(client: pg.ClientBase, schema: string): Promise<void> {
  const settings = [...SESSION_SETTINGS, `search_path = ${pg.escapeIdentifier(schema)}`];
  await client.query(settings.map((setting) => `SET ${setting}`).join('; '));
}

/** The schema that `?schema=` names, as in Prisma's URLs. */
export function requestedSchema(url: string): string {
  return (parse(withExplicitSslMode(url)).schema as string | undefined) || DEFAULT_SCHEMA;
}

/** pg 8 reads these modes as verify-full, and pg 9 will check less. Spelling it out keeps the check as it is. */
function withExplicitSslMode(url: string): string {
  if (/[?&]uselibpqcompat=true(&|$)/.test(url)) return url;
  return url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/, 'verify-full');
}
