import { Args, ArgsType, Ctx, Field, ID, Resolver, Root, Subscription } from 'type-graphql';
import { unknownKey } from '../../access/authenticator.js';
import type { ComputationRow } from '../../consortia/repository.js';
import { watchComputations } from '../../consortia/watch-computations.js';
import { RequestError } from '../../platform/request-error.js';
import type { Context } from '../context.js';
import { Computation } from './computation.js';

@ArgsType()
class Arguments {
  @Field(() => ID) consortiumId!: string;
  @Field(() => Boolean, {
    nullable: true,
    defaultValue: false,
    description:
      'Begins with the newest computation as it stands, so that nothing is missed before subscribing.',
  })
  includeCurrent!: boolean | null;
}

async function subscribe(
  { consortiumId, includeCurrent }: Arguments,
  context: Context,
): Promise<AsyncIterable<ComputationRow>> {
  const { consortia, authenticator, loaders, caller } = context;
  if (!(await consortia.consortium(caller, consortiumId))) throw noSuchConsortium();
  return watchComputations(context.notifications, {
    consortiumId,
    includeCurrent: includeCurrent ?? false,
    async check() {
      const present = await authenticator.identify(context.authorization);
      if (!present) throw unknownKey();
      return (await consortia.consortium(present, consortiumId)) !== null;
    },
    async read(id) {
      const row = id
        ? (await consortia.computation(caller, id))?.computation
        : (await loaders.computationsOfConsortium(consortiumId, 1))[0];
      return row ?? null;
    },
  });
}

function noSuchConsortium(): RequestError {
  return new RequestError('NOT_FOUND', 'There is no such consortium.');
}

@Resolver()
export class ComputationSubscription {
  @Subscription(() => Computation, {
    description:
      "Sends a consortium's computations as they are queued, advance and end. It completes when the consortium is deleted, or hidden from the key.",
    subscribe: ({ args, context }) => subscribe(args as Arguments, context as Context),
  })
  async computationUpdated(
    @Root() row: ComputationRow,
    @Ctx() context: Context,
    @Args(() => Arguments) { consortiumId }: Arguments,
  ): Promise<Computation> {
    const consortium = await context.consortia.consortium(context.caller, consortiumId);
    if (!consortium) throw noSuchConsortium();
    return new Computation(row, consortium);
  }
}
