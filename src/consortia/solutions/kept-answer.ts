import type { Database } from '../../platform/database/database.js';
import type { PackedSituation } from './solution-tasks.js';

/** Reads an expensive answer from the database, or computes it and stores it for every server. */
export async function keptAnswer(
  database: Database,
  { solutionId, isReduced }: PackedSituation,
  name: string,
  compute: () => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const question = isReduced ? `reduced ${name}` : name;
  const kept = await database.prisma.keptAnswer.findUnique({
    where: { solutionId_question: { solutionId, question } },
  });
  if (kept) return kept.answer;
  const answer = await compute();
  await keepAnswer(database, solutionId, question, answer);
  return answer;
}

/** Stores nothing for a solution that has been deleted meanwhile. */
export async function keepAnswer(
  { pool }: Database,
  solutionId: string,
  question: string,
  answer: Uint8Array,
): Promise<void> {
  await pool.query(
    `INSERT INTO "KeptAnswer" ("solutionId", question, answer)
     SELECT id, $2, $3 FROM "Solution" WHERE id = $1 FOR KEY SHARE ON CONFLICT DO NOTHING`,
    [solutionId, question, Buffer.from(answer.buffer, answer.byteOffset, answer.length)],
  );
}
