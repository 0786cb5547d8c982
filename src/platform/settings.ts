import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { z } from 'zod';
import { StartupError } from './startup-error.js';

function whole(least: number, most = Number.MAX_SAFE_INTEGER): z.ZodType<number, string> {
  const error =
    most === Number.MAX_SAFE_INTEGER
      ? `must be a whole number, ${least} or more`
      : `must be a whole number from ${least} to ${most}`;
  return z
    .string()
    .regex(/^\d+(e\d+)?$/, error)
    .transform(Number)
    .refine((value) => value >= least && value <= most, error);
}

/** A URL for a socket has a user and no host, which PostgreSQL's clients accept and the URL standard does not. */
const databaseUrl = z
  .string()
  .trim()
  .refine(
    (text) =>
      /^postgres(ql)?:$/.test((URL.parse(text) ?? URL.parse(text.replace('@/', '@host/')))?.protocol ?? ''),
    'must be an address such as postgresql://user:password@host:5432/lotshare',
  );

const origins = z
  .string()
  .transform((list) => list.split(',').map((origin) => origin.trim().replace(/\/$/, '')))
  .refine(
    (list) => list.every((origin) => origin === '*' || URL.parse(origin)?.origin === origin),
    'must be * or a comma-separated list of origins such as https://plans.example.com',
  );

const limitsSchema = z.object({
  LOTSHARE_MAX_BODY_BYTES: whole(1).default(300_000_000),
  LOTSHARE_MAX_FIRM_BODY_BYTES: whole(1).default(64_000_000),
  LOTSHARE_MAX_VIEWER_BODY_BYTES: whole(1).default(4_000_000),
  LOTSHARE_MAX_MESSAGE_BYTES: whole(1, 2 ** 31 - 1).default(1_000_000),
  LOTSHARE_MAX_QUERY_TOKENS: whole(1).default(1_000_000),
  LOTSHARE_MAX_QUERY_DEPTH: whole(1).default(20),
  LOTSHARE_MAX_QUERY_ALIASES: whole(0).default(100),
  LOTSHARE_MAX_QUERY_FIELDS: whole(1).default(1_000),
  LOTSHARE_MAX_QUERY_COST: whole(1).default(250_000),
  LOTSHARE_MAX_PAGE_SIZE: whole(1).default(1_000),
  LOTSHARE_MAX_RESULT_ITEMS: whole(1).default(8_000_000),
  LOTSHARE_MAX_RESULT_VALUES: whole(1).default(12_000_000),
  LOTSHARE_MAX_LARGE_REQUESTS: whole(1).default(3),
  LOTSHARE_MAX_WAITING_REQUESTS: whole(0).default(16),
  LOTSHARE_MAX_OPEN_CONNECTIONS: whole(1).default(10_000),
  LOTSHARE_MAX_IDLE_SECONDS: whole(1, 86_400).default(30),
  LOTSHARE_MAX_TRANSFER_SECONDS: whole(1, 86_400).default(300),
  LOTSHARE_MAX_REQUESTS_PER_MINUTE: whole(1).default(30_000),
  LOTSHARE_MAX_FAILED_LOGINS_PER_MINUTE: whole(1).default(30),
  LOTSHARE_MAX_SUBSCRIPTIONS: whole(1).default(200),
  LOTSHARE_MAX_QUEUED_COMPUTATIONS: whole(1).default(200),
  LOTSHARE_MAX_ANALYSIS_WORK: whole(1).default(1e12),
});

const settingsSchema = limitsSchema.extend({
  PORT: whole(0, 65_535).default(4000),
  HOST: z
    .union([z.ipv4(), z.ipv6(), z.hostname()], 'must be a host name or an IP address')
    .default('127.0.0.1'),
  DATABASE_URL: databaseUrl.optional(),
  LOTSHARE_DATABASE_CONNECTIONS: whole(8, 1_000).default(20),
  REDIS_URL: z
    .url({ protocol: /^rediss?$/, error: 'must be an address such as redis://host:6379' })
    .optional(),
  LOTSHARE_DATA_DIR: z
    .string()
    .transform((path) => resolve(path))
    .prefault('.lotshare'),
  LOTSHARE_ADMIN_KEY: z
    .string()
    .regex(/^[\x21-\x7e]+$/, 'must be printable ASCII without spaces')
    .optional(),
  LOTSHARE_CORS_ORIGINS: origins.default([]),
  LOTSHARE_TRUSTED_PROXIES: whole(0, 10).default(0),
  LOTSHARE_LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent')
    .optional(),
  LOTSHARE_WORKER_PORT: whole(0, 65_535).optional(),
  LOTSHARE_THREADS: whole(1, 256).default(Math.min(availableParallelism(), 8)),
  LOTSHARE_CACHE_BYTES: whole(1).default(600_000_000),
  LOTSHARE_EDIT_QUIET_MS: whole(0, 600_000).default(400),
  LOTSHARE_EDIT_MAX_WAIT_MS: whole(0, 3_600_000).default(5_000),
  LOTSHARE_JOB_LOCK_SECONDS: whole(1, 3_600).default(15),
  LOTSHARE_DRAIN_SECONDS: whole(0, 3_600).default(8),
  LOTSHARE_KEPT_COST_TABLES: whole(0).default(3),
  LOTSHARE_KEPT_COMPUTATIONS: whole(1).default(500),
});

/** Settings go by their environment names, so that one search finds a setting's docs, check and use. */
export type Settings = Readonly<z.infer<typeof settingsSchema>>;
export type Limit = keyof z.infer<typeof limitsSchema>;

export const SETTING_NAMES = Object.keys(settingsSchema.shape);

export function parseSettings(environment: NodeJS.ProcessEnv = process.env): Settings {
  const given = Object.entries(environment).filter(([, value]) => value !== '');
  const result = settingsSchema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  // The value is left out: it may hold a password.
  throw new StartupError(
    result.error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`).join(' '),
  );
}

/** Ends a refusal by naming its limit. */
export function describeLimit(settings: Settings, limit: Limit): string {
  return `The limit is ${settings[limit].toLocaleString('en')} (${limit}).`;
}
