import type { Database } from '../../platform/database/database.js';
import type { PackedSituation } from '../solution-tasks.js';

/** Reads an expensive answer from the database, or computes it and stores it for every server. */
export async function keptAnswer(
  { prisma }: Database,
  { solutionId, isReduced }: PackedSituation,
  name: string,
  compute: () => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const question = isReduced ? `reduced ${name}` : name;
  const kept = await prisma.keptAnswer.findUnique({
    where: { solutionId_question: { solutionId, question } },
  });
  if (kept) return kept.answer;
  const answer = await compute();
  // The solution may have been deleted meanwhile.
  await prisma.$executeRaw`
    INSERT INTO "KeptAnswer" ("solutionId", question, answer)
    SELECT id, ${question}, ${answer} FROM "Solution" WHERE id = ${solutionId} FOR KEY SHARE ON CONFLICT DO NOTHING`;
  return answer;
}
