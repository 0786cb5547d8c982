import type { ClientBase, ClientConfig } from 'pg';

/** A machine that vanishes mid-transaction would otherwise hold its scenario's lock for two hours. */
const NOTICE_LOST_CLIENT =
  'SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3';

export function connectionConfig(url: string): ClientConfig {
  return {
    connectionString: url,
    fallback_application_name: 'lotshare',
    connectionTimeoutMillis: 10_000,
    // Notices a server that vanished without closing its connections.
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

/** Prisma's adapter sends and reads times as ISO in UTC, and looks in `public`, whatever the server's defaults. */
export async function prepareSession(client: ClientBase): Promise<void> {
  await client.query(
    `SET TIME ZONE 'UTC'; SET DateStyle = 'ISO'; SET search_path = public; ${NOTICE_LOST_CLIENT}`,
  );
}
