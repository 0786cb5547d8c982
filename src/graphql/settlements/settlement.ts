import { Args, ArgsType, Ctx, Field, ID, ObjectType } from 'type-graphql';
import { reachesFirm } from '../../access/scope.js';
import type { PackedSituation } from '../../consortia/solutions/solution-tasks.js';
import type * as Model from '../../model/settlement/types.js';
import type { SettlementLabels } from '../../settlements/document.js';
import { settlementThreads } from '../../settlements/session.js';
import type { PackedList } from '../../settlements/settlement-tasks.js';
import { Member } from '../analysis/member.js';
import { connectionType, PageArgs, type Connection } from '../connection.js';
import type { Context } from '../context.js';
import { QUICK_QUESTION } from '../limits/field-costs.js';
import { Decimal } from '../scalars.js';
import { loadFixedPage, memberOf, positionOf } from './labelled.js';
import { Order } from './order.js';

const OrderConnection = connectionType('OrderConnection', () => Order);

@ObjectType({ description: "Amounts are rounded to the currency's smallest unit." })
class Account implements Model.Account {
  @Field(() => Member) member!: Member;
  @Field(() => Decimal) share!: string;
  @Field(() => Decimal, { description: 'What it pays to suppliers, and for storage and backlog.' })
  outlay!: string;
  @Field(() => Decimal, {
    description: 'The share less the outlay: what it owes the others, or is owed where negative.',
  })
  balance!: string;
  @Field(() => Decimal, { description: "Its deliveries at each product's average unit cost." })
  goods!: string;
  @Field(() => Decimal, { description: 'The share less the goods: what the method adds or takes off.' })
  adjustment!: string;
  @Field(() => Decimal, {
    description: 'In a closing, the part of its outlay that is for demand which waits for a later order.',
  })
  carriedBacklogCost!: string;
}

@ObjectType()
class Transfer {
  @Field(() => Member) from!: Member;
  @Field(() => Member) to!: Member;
  @Field(() => Decimal) amount!: string;
}

@ArgsType()
export class FirmProductPageArgs extends PageArgs {
  @Field(() => ID, { nullable: true }) productId?: string | null;
  @Field(() => ID, { nullable: true, description: "Only this firm's part, as its own key sees it." })
  firmId?: string | null;
}

/** The firm that a list is cut down to, or null for the whole list. A FIRM key that names another gets nothing. */
export function firmAskedFor({ caller }: Context, { firmId }: FirmProductPageArgs): string | null {
  const asked = firmId ?? caller.firmId;
  return reachesFirm(caller, asked) ? asked : '';
}

@ObjectType({ description: 'Who orders what, and who pays whom. A FIRM key sees its own part.' })
export class Settlement {
  @Field(() => Decimal) readonly total: string;
  @Field(() => String, { nullable: true }) readonly currency: string | null;

  constructor(
    private readonly labels: SettlementLabels,
    private readonly settlement: Model.Settlement,
    private readonly loadOrders: (context: Context) => Promise<PackedSituation | PackedList>,
  ) {
    this.total = settlement.total;
    this.currency = labels.currency;
  }

  @Field(() => [Account], { description: 'In firm order. The balances add up to zero.' })
  accounts(): Account[] {
    return this.settlement.accounts.map((account, firm) => ({
      member: memberOf(this.labels, firm),
      ...account,
    }));
  }

  @Field(() => [Transfer], { description: 'They clear every balance.' })
  transfers(): Transfer[] {
    return this.settlement.transfers.map(({ from, to, amount }) => ({
      from: memberOf(this.labels, from),
      to: memberOf(this.labels, to),
      amount,
    }));
  }

  @Field(() => OrderConnection, {
    complexity: QUICK_QUESTION,
    description: 'By the period in which they are placed, and then by product.',
  })
  async orders(
    @Args(() => FirmProductPageArgs) args: FirmProductPageArgs,
    @Ctx() context: Context,
  ): Promise<Connection<Order>> {
    const { labels } = this;
    const page = await loadFixedPage('orders', args, async (range) =>
      settlementThreads(context.answers).run('pageOrders', {
        ...range,
        source: await this.loadOrders(context),
        product: positionOf(labels.products, args.productId),
        firm: positionOf(labels.firms, firmAskedFor(context, args)),
      }),
    );
    return new OrderConnection(page, (order) => new Order(labels, order));
  }
}
