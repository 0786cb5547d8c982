import { Field, ObjectType } from 'type-graphql';
import type * as Model from '../../model/settlement/types.js';
import type { SettlementLabels } from '../../settlements/document.js';
import { AnalysedProduct, analysedProduct, Member } from '../analysis/member.js';
import { Decimal } from '../scalars.js';
import { memberOf, periodOf, RecordedPeriod } from './labelled.js';

@ObjectType({
  description: 'Goods in store, or demand still waiting, at the end of a period, and who pays for that.',
})
class PeriodCharge {
  @Field(() => Member) member!: Member;
  @Field(() => RecordedPeriod) period!: RecordedPeriod;
  @Field(() => Decimal) quantity!: string;
  @Field(() => Decimal) cost!: string;
}

@ObjectType({ description: "The part of a member's net demand that an order serves." })
class Delivery {
  @Field(() => Member) member!: Member;
  @Field(() => Decimal) quantity!: string;
}

const nullable = (description: string) => ({ nullable: true, description }) as const;

@ObjectType({
  description:
    "One order of the joint plan, with its costs unrounded. In one firm's part, the fields of another firm's role are null and the lists hold its own items.",
})
export class Order {
  @Field(() => AnalysedProduct) readonly product: AnalysedProduct;
  @Field(() => RecordedPeriod) readonly placedIn: RecordedPeriod;
  @Field(() => RecordedPeriod) readonly arrivesIn: RecordedPeriod;
  @Field(() => Decimal, nullable('For all members together.')) readonly quantity: string | null;
  @Field(() => Member, nullable('It pays the setup cost.')) readonly placedBy: Member | null;
  @Field(() => Decimal, { nullable: true }) readonly setupCost: string | null;
  @Field(() => Member, nullable('It pays for the goods, under its contract.'))
  readonly boughtBy: Member | null;
  @Field(() => Decimal, nullable('After any volume discount.')) readonly unitPrice: string | null;
  @Field(() => Decimal, { nullable: true }) readonly purchaseCost: string | null;

  constructor(
    private readonly labels: SettlementLabels,
    private readonly order: Model.OrderPart,
  ) {
    this.product = analysedProduct(labels.products[order.product]);
    this.placedIn = periodOf(labels, order.placedIn);
    this.arrivesIn = periodOf(labels, order.arrivesIn);
    this.quantity = order.quantity;
    this.placedBy = order.placedBy === null ? null : memberOf(labels, order.placedBy);
    this.setupCost = order.setupCost;
    this.boughtBy = order.boughtBy === null ? null : memberOf(labels, order.boughtBy);
    this.unitPrice = order.unitPrice;
    this.purchaseCost = order.purchaseCost;
  }

  @Field(() => [PeriodCharge], { description: 'Who stores its goods until they are needed.' })
  storage(): PeriodCharge[] {
    return this.charges(this.order.storage);
  }

  @Field(() => [PeriodCharge], { description: 'Who bears the cost of the demand that waits for it.' })
  backlog(): PeriodCharge[] {
    return this.charges(this.order.backlog);
  }

  @Field(() => [Delivery], { description: 'In firm order.' })
  deliveries(): Delivery[] {
    return this.order.deliveries.map(({ firm, quantity }) => ({
      member: memberOf(this.labels, firm),
      quantity,
    }));
  }

  private charges(charges: readonly Model.PeriodCharge[]): PeriodCharge[] {
    return charges.map(({ firm, period, ...amounts }) => ({
      member: memberOf(this.labels, firm),
      period: periodOf(this.labels, period),
      ...amounts,
    }));
  }
}
