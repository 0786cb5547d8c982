import { countProductParts, PART_FORMAT_VERSION } from '../../model/analysis/product-parts.js';
import type { Database } from '../../platform/database/database.js';
import type { Solution } from '../../platform/database/generated/client.js';
import { keepAnswer } from './kept-answer.js';

/**
 * The results for some of a solution's products, on their way from the workers that solved them to the one that
 * concludes. They are held among the kept answers, as a cache: a missing part is solved again.
 */
export class ProductPartStore {
  /** Zero where the products are too few to be worth spreading. */
  readonly partCount: number;
  private readonly names: string[];

  constructor(
    private readonly database: Database,
    private readonly solution: Pick<
      Solution,
      'id' | 'firmCount' | 'periodCount' | 'productCount' | 'isExhaustive'
    >,
  ) {
    const count = countProductParts(solution, solution.isExhaustive);
    this.partCount = count > 1 ? count : 0;
    this.names = Array.from(
      { length: this.partCount },
      (_, index) => `part ${index} of ${count}, format ${PART_FORMAT_VERSION}`,
    );
  }

  async storedParts(): Promise<Set<number>> {
    const rows = await this.query<{ question: string }>('SELECT question');
    return new Set(rows.map(({ question }) => this.names.indexOf(question)));
  }

  save(partIndex: number, part: Uint8Array): Promise<void> {
    return keepAnswer(this.database, this.solution.id, this.names[partIndex], part);
  }

  /** Reads the packed parts in order, and has `solve` fill in each that is not stored. */
  async load(solve: (partIndex: number) => Promise<Uint8Array>): Promise<Uint8Array[]> {
    const rows = await this.query<{ question: string; answer: Buffer }>('SELECT question, answer');
    const stored = new Map(rows.map(({ question, answer }) => [question, answer]));
    const parts: Uint8Array[] = [];
    for (const [index, name] of this.names.entries()) parts.push(stored.get(name) ?? (await solve(index)));
    return parts;
  }

  async discard(): Promise<void> {
    await this.query('DELETE');
  }

  private async query<Row extends object>(verb: string): Promise<Row[]> {
    if (this.partCount === 0) return [];
    const text = `${verb} FROM "KeptAnswer" WHERE "solutionId" = $1 AND question = ANY($2)`;
    return (await this.database.pool.query<Row>(text, [this.solution.id, this.names])).rows;
  }
}
