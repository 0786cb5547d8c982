// The fields that payments add to a consortium and an analysis. They are here so that imports point one way.
import { Args, Ctx, Field, FieldResolver, Int, ObjectType, Resolver, Root } from 'type-graphql';
import { agreedAllocation } from '../../consortia/agreed-allocation.js';
import { settleAnalysis } from '../../settlements/settle-analysis.js';
import { totalsToDate } from '../../settlements/totals-to-date.js';
import { Analysis } from '../analysis/analysis.js';
import { Member } from '../analysis/member.js';
import { PageArgs, type Connection } from '../connection.js';
import { Consortium } from '../consortia/consortium.js';
import type { Context } from '../context.js';
import { QUICK_QUESTION } from '../limits/field-costs.js';
import { Decimal } from '../scalars.js';
import type { Closing } from './closing.js';
import { ClosingConnection, findProposal, pageClosings, pageProposals, ProposalConnection } from './lists.js';
import { Proposal } from './proposal.js';
import { Settlement } from './settlement.js';

@ObjectType({ description: "A firm's accounts, added up over the closings that were not undone." })
class TotalToDate {
  @Field(() => Member) member!: Member;
  @Field(() => String, { nullable: true }) currency!: string | null;
  @Field(() => Int) closingCount!: number;
  @Field(() => Decimal, { description: 'The sum of its instalments.' }) share!: string;
  @Field(() => Decimal) outlay!: string;
  @Field(() => Decimal) balance!: string;
}

@Resolver(() => Consortium)
export class ConsortiumPayments {
  @FieldResolver(() => ProposalConnection, { description: 'Newest first.' })
  proposals(
    @Root() { id }: Consortium,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<Proposal>> {
    return pageProposals(context, { consortiumId: id }, args);
  }

  @FieldResolver(() => Proposal, { nullable: true })
  openProposal(@Root() { id }: Consortium, @Ctx() context: Context): Promise<Proposal | null> {
    return findProposal(context, { consortiumId: id, status: 'OPEN' });
  }

  @FieldResolver(() => Proposal, {
    nullable: true,
    description: 'The newest that every member accepted. Periods can be closed only under its split.',
  })
  acceptedProposal(@Root() { id }: Consortium, @Ctx() context: Context): Promise<Proposal | null> {
    return findProposal(context, { consortiumId: id, status: 'ACCEPTED' });
  }

  @FieldResolver(() => ClosingConnection, { description: 'Newest first, with those that were undone.' })
  closings(
    @Root() { id }: Consortium,
    @Args(() => PageArgs) args: PageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<Closing>> {
    return pageClosings(context, { consortiumId: id }, args);
  }

  @FieldResolver(() => [TotalToDate], {
    description: 'One for each firm, past members too, and each currency. A FIRM key sees its own alone.',
  })
  async totalsToDate(@Root() { id }: Consortium, @Ctx() context: Context): Promise<TotalToDate[]> {
    const totals = await totalsToDate(context, id);
    return totals.map(({ firmId, name, ...amounts }) => ({ member: { firmId, name }, ...amounts }));
  }
}

@Resolver(() => Analysis)
export class AnalysisPayments {
  @FieldResolver(() => Settlement, {
    nullable: true,
    complexity: QUICK_QUESTION,
    description: 'For the whole horizon, under the agreed split.',
  })
  async settlement(@Root() { view }: Analysis): Promise<Settlement | null> {
    const { answers, stored, agreement } = view;
    const agreed = await agreedAllocation(answers, stored, agreement);
    if (!agreed) return null;
    const settlement = await settleAnalysis(answers, stored, agreed.allocation);
    return new Settlement(stored.labels, settlement, () => Promise.resolve(stored.packed));
  }
}
