import { Arg, Field, Int, ObjectType } from 'type-graphql';
import type { AllocationMethod, CoalitionReport, Members } from '../../model/results.js';
import { formatAmount } from '../../model/numbers/decimal.js';
import { AllocationMethodEnum } from '../enums.js';
import { QUICK_QUESTION } from '../limits/field-costs.js';
import { Decimal } from '../scalars.js';
import { costDifference, formatIfKnown } from './amounts.js';
import { FirmAmount, Member } from './member.js';
import type { AnalysisView } from './analysis-view.js';

@ObjectType()
class CostBreakdown {
  @Field(() => Decimal) setup!: string;
  @Field(() => Decimal) purchase!: string;
  @Field(() => Decimal) holding!: string;
  @Field(() => Decimal) backlog!: string;
}

@ObjectType()
class PlanPeriod {
  @Field(() => Int) period!: number;
  @Field(() => String) label!: string;
  @Field(() => Decimal) demand!: string;
  @Field(() => Decimal) orderQuantity!: string;
  @Field(() => Decimal) endingInventory!: string;
  @Field(() => Decimal) endingBacklog!: string;
  @Field(() => Int, {
    nullable: true,
    description: 'The period whose order serves this demand: null where there is no demand.',
  })
  servedFrom!: number | null;
  @Field(() => Decimal, { description: 'What a unit of this demand costs to buy, and to hold or backlog.' })
  unitCost!: string;
}

@ObjectType({ description: 'Some of the members, ordering together on the best terms among them.' })
export class Coalition {
  private loading: Promise<CoalitionReport> | undefined;

  constructor(
    private readonly view: AnalysisView,
    private readonly positions: Members,
  ) {}

  @Field(() => [Member])
  members(): Member[] {
    return this.view.members(this.positions);
  }

  @Field(() => Decimal)
  async cost(): Promise<string> {
    return formatAmount((await this.report()).cost);
  }

  @Field(() => Decimal, { description: 'The sum of what its members would pay alone.' })
  async standaloneCost(): Promise<string> {
    return formatAmount((await this.report()).standaloneCost);
  }

  @Field(() => Decimal)
  async savings(): Promise<string> {
    const { standaloneCost, cost } = await this.report();
    return costDifference(standaloneCost, cost);
  }

  @Field(() => CostBreakdown)
  async breakdown(): Promise<CostBreakdown> {
    const { setup, purchase, holding, backlog } = (await this.report()).breakdown;
    return {
      setup: formatAmount(setup),
      purchase: formatAmount(purchase),
      holding: formatAmount(holding),
      backlog: formatAmount(backlog),
    };
  }

  @Field(() => [Int])
  async orderPeriods(): Promise<readonly number[]> {
    return (await this.report()).orderPeriods;
  }

  @Field(() => [PlanPeriod], {
    description: 'Of the cheapest plans, the one with the fewest and then the earliest orders.',
  })
  async plan(): Promise<PlanPeriod[]> {
    return (await this.report()).plan.map((step) => ({
      period: step.period,
      label: this.view.label(step.period),
      demand: formatAmount(step.demand),
      orderQuantity: formatAmount(step.orderQuantity),
      endingInventory: formatAmount(step.endingInventory),
      endingBacklog: formatAmount(step.endingBacklog),
      servedFrom: step.servedFrom,
      unitCost: formatAmount(step.unitCost),
    }));
  }

  @Field(() => Decimal, {
    nullable: true,
    description: 'Its own cost less what its members pay under the method. Below zero, it gains by leaving.',
  })
  async margin(@Arg('method', () => AllocationMethodEnum) method: AllocationMethod): Promise<string | null> {
    return formatIfKnown(await this.view.margin(await this.report(), method));
  }

  @Field(() => Decimal, {
    nullable: true,
    description: "N(S): its demand at the grand coalition's unit costs, less the same at its own.",
  })
  async variableCostGap(): Promise<string> {
    return formatAmount((await this.report()).variableCostGap);
  }

  @Field(() => Decimal, {
    nullable: true,
    description: "M(S): the grand coalition's shared setup cost, less its own.",
  })
  async fixedCostGap(): Promise<string | null> {
    return formatIfKnown((await this.report()).fixedCostGap);
  }

  @Field(() => [FirmAmount], {
    nullable: true,
    complexity: QUICK_QUESTION,
    description:
      'What each member pays inside this coalition under the scheme of Theorem 5.5. See `Consolidation.schemeFault`.',
  })
  async schemeShares(): Promise<FirmAmount[] | null> {
    const { view, positions } = this;
    const shares = await view.answers.ask(view.stored, 'schemeShares', positions);
    return shares && view.amounts(shares, positions);
  }

  private report(): Promise<CoalitionReport> {
    return (this.loading ??= this.view.report(this.positions));
  }
}
