import { Field, Int, ObjectType } from 'type-graphql';
import type * as Results from '../../model/results.js';
import { formatAmount } from '../../model/numbers/decimal.js';
import { SchemeFaultKindEnum } from '../enums.js';
import { EXPENSIVE_QUESTION } from '../limits/field-costs.js';
import { Decimal } from '../scalars.js';
import { Coalition } from './coalition.js';
import { Member } from './member.js';
import type { AnalysisView } from './analysis-view.js';

@ObjectType({ description: 'A period in which every coalition that holds a certain firm orders.' })
class ConsolidatedPeriod {
  @Field(() => Int) period!: number;
  @Field(() => String) label!: string;
  @Field(() => [Member], {
    description: 'Every coalition that holds one of these firms orders in the period.',
  })
  forcedBy!: Member[];
  @Field(() => [Member], {
    description: 'The firms that order then when alone, and so share its setup cost.',
  })
  sharedBy!: Member[];
  @Field(() => Decimal) setupCost!: string;
}

@ObjectType({ description: 'A coalition that orders in a period that is not consolidated.' })
class UnconsolidatedOrder {
  @Field(() => Coalition) coalition!: Coalition;
  @Field(() => Int) period!: number;
  @Field(() => String) label!: string;
}

@ObjectType({ description: 'A counterexample to the scheme of Theorem 5.5.' })
class SchemeFault {
  @Field(() => SchemeFaultKindEnum) kind!: Results.SchemeFault['kind'];
  @Field(() => Coalition) coalition!: Coalition;
  @Field(() => Decimal, { nullable: true, description: 'For NOT_EFFICIENT: the sum of the shares.' })
  charged?: string;
  @Field(() => Member, { nullable: true, description: 'For SHARE_RISES: whose share rises.' })
  member?: Member;
  @Field(() => Member, { nullable: true, description: 'For SHARE_RISES: the firm that joins the coalition.' })
  joiner?: Member;
  @Field(() => Decimal, { nullable: true }) shareBefore?: string;
  @Field(() => Decimal, { nullable: true }) shareAfter?: string;
}

@ObjectType()
export class Consolidation {
  constructor(
    private readonly view: AnalysisView,
    private readonly result: Results.Consolidation,
    private readonly product: number,
  ) {}

  @Field(() => [Int], { description: 'The consolidated periods.' })
  periods(): number[] {
    return this.result.periods.map(({ period }) => period);
  }

  @Field(() => [ConsolidatedPeriod], { description: 'The same periods, with the firms behind each.' })
  details(): ConsolidatedPeriod[] {
    const { view } = this;
    return this.result.periods.map(({ period, forcedBy, sharedBy, setupCost }) => ({
      period,
      label: view.label(period),
      forcedBy: view.members(forcedBy),
      sharedBy: view.members(sharedBy),
      setupCost: formatAmount(setupCost),
    }));
  }

  @Field(() => Boolean, { description: 'No coalition orders outside the consolidated periods.' })
  isConsolidated(): boolean {
    return this.result.counterexample === null;
  }

  @Field(() => UnconsolidatedOrder, {
    nullable: true,
    description: 'Null where the situation is consolidated.',
  })
  counterexample(): UnconsolidatedOrder | null {
    const { view, result } = this;
    if (!result.counterexample) return null;
    const { members, period } = result.counterexample;
    return { coalition: new Coalition(view, members), period, label: view.label(period) };
  }

  @Field(() => Decimal, {
    description:
      "The grand coalition's setup cost outside consolidated periods: the part that weights divide.",
  })
  sharedSetupCost(): string {
    return formatAmount(this.result.sharedSetupCost);
  }

  @Field(() => Boolean, {
    complexity: EXPENSIVE_QUESTION,
    description:
      'The situation is consolidated, and its scheme was checked to be efficient and population monotonic.',
  })
  async hasMonotonicScheme(): Promise<boolean> {
    return this.isConsolidated() && (await this.schemeFault()) === null;
  }

  @Field(() => SchemeFault, {
    nullable: true,
    complexity: EXPENSIVE_QUESTION,
    description: 'Null where the scheme is efficient and population monotonic.',
  })
  async schemeFault(): Promise<SchemeFault | null> {
    const { view } = this;
    const fault = (await view.answers.ask(view.stored, 'checkScheme', this.product))?.fault;
    if (!fault) return null;
    const where = { kind: fault.kind, coalition: new Coalition(view, fault.members) };
    if (fault.kind === 'NOT_EFFICIENT') return { ...where, charged: formatAmount(fault.charged) };
    const [member, joiner] = view.members([fault.firm, fault.joiner]);
    return {
      ...where,
      member,
      joiner,
      shareBefore: formatAmount(fault.before),
      shareAfter: formatAmount(fault.after),
    };
  }
}
