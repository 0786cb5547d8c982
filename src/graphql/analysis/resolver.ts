import { Arg, Ctx, ID, Query, Resolver } from 'type-graphql';
import type { Context } from '../context.js';
import { EXPENSIVE_QUESTION } from '../limits/field-costs.js';
import { Analysis } from './analysis.js';
import { Comparison } from './comparison.js';

@Resolver()
export class AnalysisResolver {
  @Query(() => Analysis, { nullable: true })
  async analysis(@Arg('id', () => ID) id: string, @Ctx() context: Context): Promise<Analysis | null> {
    const found = await context.consortia.analysis(context.caller, id);
    return found && Analysis.load(context, found.consortium, id);
  }

  @Query(() => Comparison, {
    nullable: true,
    complexity: EXPENSIVE_QUESTION,
    description: 'Compares any two analyses, also of different scenarios. Null where either does not exist.',
  })
  async compareAnalyses(
    @Arg('fromId', () => ID) fromId: string,
    @Arg('toId', () => ID) toId: string,
    @Ctx() context: Context,
  ): Promise<Comparison | null> {
    const [from, to] = await Promise.all([fromId, toId].map((id) => this.analysis(id, context)));
    return (
      from &&
      to &&
      new Comparison(from, to, await context.answers.compareInputs(from.view.stored, to.view.stored))
    );
  }
}
