import { Arg, Field, Int, ObjectType } from 'type-graphql';
import type { InputComparison } from '../../consortia/answers/compare-inputs.js';
import type { Measure } from '../../model/inputs.js';
import {
  ALLOCATION_METHODS,
  type Allocation,
  type AllocationMethod,
  type Verdict,
} from '../../model/results.js';
import { decimalToExact } from '../../model/numbers/decimal.js';
import { changesBetween } from '../../access/audit.js';
import { DEFAULT_PAGE_SIZE } from '../connection.js';
import { AllocationMethodEnum, MeasureEnum, VerdictEnum } from '../enums.js';
import { Decimal } from '../scalars.js';
import { figuresOf } from './allocation.js';
import { costDifference } from './amounts.js';
import { Analysis } from './analysis.js';
import { Member } from './member.js';

@ObjectType()
class AmountChange {
  @Field(() => Decimal, { nullable: true }) readonly from: string | null;
  @Field(() => Decimal, { nullable: true }) readonly to: string | null;
  @Field(() => Decimal, { nullable: true, description: '`to` less `from`, where both are known.' })
  readonly change: string | null;

  constructor(from: string | null = null, to: string | null = null) {
    this.from = from;
    this.to = to;
    this.change = from && to && costDifference(decimalToExact(to)!, decimalToExact(from)!);
  }
}

@ObjectType()
class ShareChange extends AmountChange {
  @Field(() => Member) member!: Member;
}

@ObjectType()
class InputChange extends AmountChange {
  @Field(() => Member) member!: Member;
  @Field(() => Int, { description: 'Its number in `to`.' }) period!: number;
  @Field(() => String) label!: string;
  @Field(() => MeasureEnum) measure!: Measure;
}

@ObjectType()
class SettingChange {
  @Field(() => String, { description: 'backlogRule, currency or isExhaustive.' }) field!: string;
  @Field(() => String, { nullable: true }) from!: string | null;
  @Field(() => String, { nullable: true }) to!: string | null;
}

@ObjectType({
  description: 'One method in both analyses. A side is null where its analysis lacks the method or the firm.',
})
class AllocationChange {
  @Field(() => AllocationMethodEnum) method!: AllocationMethod;
  @Field(() => VerdictEnum, { nullable: true }) fromVerdict?: Verdict;
  @Field(() => VerdictEnum, { nullable: true }) toVerdict?: Verdict;
  @Field(() => Boolean, { description: 'The shares on either side are estimates.' }) isEstimate!: boolean;
  @Field(() => [ShareChange], { description: 'The members of `to`, then those who left.' })
  shares!: ShareChange[];
}

@ObjectType({
  description:
    'How two analyses differ. Firms and periods are matched by id, and then by name, so clones compare too.',
})
export class Comparison {
  @Field(() => Analysis) readonly from: Analysis;
  @Field(() => Analysis) readonly to: Analysis;
  @Field(() => Int, { description: 'How many values differ, among the firms and periods that both have.' })
  readonly inputChangeCount: number;

  constructor(
    from: Analysis,
    to: Analysis,
    private readonly inputs: InputComparison,
  ) {
    this.from = from;
    this.to = to;
    this.inputChangeCount = inputs.values.count;
  }

  @Field(() => [InputChange], { description: 'The first of those values, by firm and period.' })
  inputChanges(
    @Arg('first', () => Int, { nullable: true, defaultValue: DEFAULT_PAGE_SIZE }) first: number | null,
  ): InputChange[] {
    const { view } = this.to;
    return this.inputs.values.items
      .slice(0, first ?? DEFAULT_PAGE_SIZE)
      .map(({ firm, period, measure, from, to }) => ({
        ...new AmountChange(from, to),
        member: view.member(firm),
        period: period + 1,
        label: view.label(period + 1),
        measure,
      }));
  }

  @Field(() => [SettingChange])
  settingChanges(): SettingChange[] {
    const [before, after] = [this.from, this.to].map(({ currency, isExhaustive }, side) => ({
      backlogRule: this.inputs.backlogRules[side],
      currency,
      isExhaustive,
    }));
    return changesBetween(before, after);
  }

  @Field(() => [Member])
  addedMembers(): Member[] {
    return this.to.view.members(added(this.inputs.firms));
  }

  @Field(() => [Member])
  removedMembers(): Member[] {
    return this.from.view.members(removed(this.inputs.firms, this.from.memberIds.length));
  }

  @Field(() => [String], { description: 'Their labels.' })
  addedPeriods(): string[] {
    return added(this.inputs.periods).map((index) => this.to.view.label(index + 1));
  }

  @Field(() => [String], { description: 'Their labels.' })
  removedPeriods(): string[] {
    const { view } = this.from;
    return removed(this.inputs.periods, view.stored.labels.periods.length).map((index) =>
      view.label(index + 1),
    );
  }

  @Field(() => AmountChange)
  totalCost(): AmountChange {
    return new AmountChange(this.from.totalCost(), this.to.totalCost());
  }

  @Field(() => AmountChange)
  savings(): AmountChange {
    return new AmountChange(this.from.savings(), this.to.savings());
  }

  @Field(() => [String], { description: 'The labels of the periods in which only `to` orders.' })
  addedOrderPeriods(): string[] {
    const before = new Set<number | null>(orderIndexes(this.from));
    return orderIndexes(this.to)
      .filter((index) => !before.has(this.inputs.periods[index]))
      .map((index) => this.to.view.label(index + 1));
  }

  @Field(() => [String], { description: 'The labels of the periods in which only `from` orders.' })
  removedOrderPeriods(): string[] {
    const kept = new Set(orderIndexes(this.to).map((index) => this.inputs.periods[index]));
    return orderIndexes(this.from)
      .filter((index) => !kept.has(index))
      .map((index) => this.from.view.label(index + 1));
  }

  @Field(() => [AllocationChange], { description: 'One for each method that either analysis has.' })
  allocations(): AllocationChange[] {
    return ALLOCATION_METHODS.flatMap((method) => {
      const [before, after] = [this.from, this.to].map(({ view }) =>
        view.stored.summary.allocations.find((each) => each.method === method),
      );
      if (!before && !after) return [];
      const isEstimate = Boolean(before?.standardErrors ?? after?.standardErrors);
      return {
        method,
        fromVerdict: before?.stability.verdict,
        toVerdict: after?.stability.verdict,
        isEstimate,
        shares: this.shareChanges(before, after),
      };
    });
  }

  private shareChanges(before: Allocation | undefined, after: Allocation | undefined): ShareChange[] {
    const [from, to] = [this.from.view, this.to.view];
    const [old, fresh] = [
      before ? figuresOf(from.stored, before) : [],
      after ? figuresOf(to.stored, after) : [],
    ];
    return [
      ...this.inputs.firms.map((was, firm) => ({
        ...new AmountChange(was === null ? null : old[was]?.amount, fresh[firm]?.amount),
        member: to.member(firm),
      })),
      ...removed(this.inputs.firms, from.stored.memberIds.length).map((was) => ({
        ...new AmountChange(old[was]?.amount),
        member: from.member(was),
      })),
    ];
  }
}

type Matches = readonly (number | null)[];

function added(matches: Matches): number[] {
  return matches.flatMap((match, index) => (match === null ? [index] : []));
}

function removed(matches: Matches, earlierCount: number): number[] {
  const kept = new Set(matches);
  return Array.from({ length: earlierCount }, (_, index) => index).filter((index) => !kept.has(index));
}

function orderIndexes({ view }: Analysis): number[] {
  return view.stored.summary.grandCoalition.orderPeriods.map((period) => period - 1);
}
