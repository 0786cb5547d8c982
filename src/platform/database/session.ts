import type { ClientBase, ClientConfig } from 'pg';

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
  await client.query(`SET TIME ZONE 'UTC'; SET DateStyle = 'ISO'; SET search_path = public`);
}
