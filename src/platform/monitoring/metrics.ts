import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Database } from '../database/database.js';
import { ComputationStatus } from '../database/generated/client.js';

export interface Metrics {
  readonly registry: Registry;
  readonly requestSeconds: Histogram<'route' | 'status'>;
  readonly jobSeconds: Histogram<'job' | 'outcome'>;
}

export function createMetrics({ prisma }: Database): Metrics {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });

  new Gauge({
    name: 'lotshare_computations',
    help: 'Stored computations, by status, across all processes.',
    labelNames: ['status'],
    registers,
    async collect() {
      // Without the database these are left out, and the process's own metrics still answer.
      const groups = await prisma.computation.groupBy({ by: 'status', _count: true }).catch(() => null);
      this.reset();
      for (const status of groups ? Object.values(ComputationStatus) : []) {
        this.set({ status }, groups?.find((group) => group.status === status)?._count ?? 0);
      }
    },
  });

  return {
    registry,
    requestSeconds: new Histogram({
      name: 'lotshare_http_request_seconds',
      help: 'The time to answer an HTTP request.',
      labelNames: ['route', 'status'],
      registers,
    }),
    jobSeconds: new Histogram({
      name: 'lotshare_job_seconds',
      help: "The time that this process's workers spent on a job.",
      labelNames: ['job', 'outcome'],
      buckets: [0.05, 0.25, 1, 5, 30, 120, 600],
      registers,
    }),
  };
}
