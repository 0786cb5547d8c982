import type { Database, Transaction } from '../platform/database/database.js';
import { Prisma } from '../platform/database/generated/client.js';
import type { Settings } from '../platform/settings.js';
import { lockScenario } from '../scenarios/lock-scenario.js';

export async function applyRetention({ prisma }: Database, settings: Settings): Promise<void> {
  const kept = settings.LOTSHARE_KEPT_COMPUTATIONS;
  const overgrown = await prisma.$queryRaw<{ id: string; scenarioId: string }[]>`
    SELECT id, "scenarioId" FROM "Consortium"
    WHERE id IN (SELECT "consortiumId" FROM "Computation" GROUP BY 1 HAVING count(*) > ${kept})`;
  for (const { id, scenarioId } of overgrown) {
    await prisma.$transaction(async (tx) => {
      if (await lockScenario(tx, scenarioId)) await trimHistory(tx, id, kept);
    });
  }
  await prisma.$transaction(discardUnusedSolutions);
  await discardOldCostTables(prisma, settings.LOTSHARE_KEPT_COST_TABLES);
}

/**
 * Keeps the newest computations, and the one that made each of the newest analyses: a frequent schedule that
 * finds nothing changed must not push real history out.
 */
async function trimHistory(tx: Transaction, id: string, kept: number): Promise<void> {
  const own = Prisma.sql`"consortiumId" = ${id}::uuid`;
  await tx.$executeRaw`
    DELETE FROM "Computation" WHERE ${own} AND status NOT IN ('QUEUED', 'RUNNING')
      AND sequence NOT IN (SELECT sequence FROM "Computation" WHERE ${own} ORDER BY 1 DESC LIMIT ${kept})
      AND sequence NOT IN (
        SELECT min(sequence) FROM "Computation" WHERE ${own} AND "analysisId" IS NOT NULL
        GROUP BY "analysisId" ORDER BY 1 DESC LIMIT ${kept})`;
  await tx.analysis.deleteMany({ where: { consortiumId: id, computations: { none: {} } } });
}

const IS_UNUSED = Prisma.sql`
  NOT EXISTS (SELECT FROM "Analysis" WHERE "solutionId" = s.id) AND NOT EXISTS (SELECT FROM "Computation" WHERE "solutionId" = s.id)`;

export async function discardUnusedSolutions(tx: Transaction): Promise<void> {
  // A worker locks a solution before it takes it up. The second look sees one that did so before this lock.
  const locked = await tx.$queryRaw<
    { id: string }[]
  >`SELECT id FROM "Solution" s WHERE ${IS_UNUSED} FOR UPDATE SKIP LOCKED`;
  if (locked.length === 0) return;
  await tx.$executeRaw`DELETE FROM "Solution" s WHERE id = ANY(${locked.map(({ id }) => id)}) AND ${IS_UNUSED}`;
}

/** Keeps the tables in use and the few before them. Any other is solved again when a question needs it. */
async function discardOldCostTables(db: Transaction, kept: number): Promise<void> {
  // Whoever deletes chunks holds their solution's lock, or two could meet halfway through a table and deadlock.
  await db.$executeRaw`
    WITH old AS (
      SELECT id FROM "Solution" s
      WHERE id IN (SELECT "solutionId" FROM "CostTableChunk")
        AND NOT EXISTS (SELECT FROM "Computation" WHERE "solutionId" = s.id)
        AND NOT EXISTS (SELECT FROM "Consortium" c JOIN "Analysis" a ON a.id = c."analysisId" WHERE a."solutionId" = s.id)
      ORDER BY "usedAt" DESC OFFSET ${kept})
    DELETE FROM "CostTableChunk" WHERE "solutionId" IN (
      SELECT id FROM "Solution" WHERE id IN (SELECT id FROM old) FOR NO KEY UPDATE SKIP LOCKED)`;
}
