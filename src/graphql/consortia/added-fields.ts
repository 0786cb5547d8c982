// The field that consortia add to a scenario. It is here so that imports point one way.
import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../context.js';
import { Scenario } from '../scenarios/scenario.js';
import { Consortium } from './consortium.js';

@Resolver(() => Scenario)
export class ScenarioConsortia {
  @FieldResolver(() => [Consortium], {
    description: 'Oldest first. A FIRM key sees those that it belongs to.',
  })
  async consortia(
    @Root() { id }: Scenario,
    @Ctx() { loaders, consortia, caller }: Context,
  ): Promise<Consortium[]> {
    const rows = await loaders.consortiaOfScenario(id);
    const isReached = await Promise.all(rows.map((row) => consortia.reaches(caller, row)));
    return rows.filter((_, index) => isReached[index]).map((row) => new Consortium(row));
  }
}
