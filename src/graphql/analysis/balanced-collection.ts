import { Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import { parseExactAmounts, validateMembers } from '../../consortia/firm-amounts.js';
import { MAX_MERGED_PLANS } from '../../model/results.js';
import { formatAmount } from '../../model/numbers/decimal.js';
import { Faults, reject } from '../../platform/user-error.js';
import { Decimal } from '../scalars.js';
import { FirmAmount } from './member.js';
import type { AnalysisView } from './analysis-view.js';

const MAX_COALITIONS = 1_000;

@InputType()
export class WeightedCoalitionInput {
  @Field(() => [ID]) firmIds!: string[];
  @Field(() => Decimal, { description: 'A decimal, or a fraction as a string, such as "1/3".' })
  weight!: string;
}

@ObjectType({ description: "A plan for all members, merged from the coalitions' plans as in Lemma 3.1." })
class MergedPlan {
  @Field(() => [Int]) orderPeriods!: readonly number[];
  @Field(() => [Int], {
    nullable: 'items',
    description: 'For each period, the one whose order serves it: null without demand.',
  })
  servedFrom!: readonly (number | null)[];
  @Field(() => Decimal) cost!: string;
}

@ObjectType()
export class BalancedCollectionCheck {
  @Field(() => Boolean, { description: 'The weights add up to 1 for each firm.' }) isBalanced!: boolean;
  @Field(() => [FirmAmount], {
    description: 'For each firm, the sum of the weights of the coalitions that hold it.',
  })
  coverage!: FirmAmount[];
  @Field(() => Decimal, {
    description:
      "The coalitions' costs times their weights. For a balanced collection, at least `totalCost`.",
  })
  weightedCost!: string;
  @Field(() => Decimal, { description: 'The same for the one product that the merged plans are for.' })
  productWeightedCost!: string;
  @Field(() => Decimal) totalCost!: string;
  @Field(() => Decimal, {
    nullable: true,
    description: "The weights' common denominator, where the collection is balanced.",
  })
  mergedPlanCount!: string | null;
  @Field(() => [MergedPlan], {
    nullable: true,
    description: `Null where the collection is not balanced, or there would be over ${MAX_MERGED_PLANS} of them.`,
  })
  mergedPlans!: MergedPlan[] | null;
}

export async function checkBalancedCollection(
  view: AnalysisView,
  coalitions: readonly WeightedCoalitionInput[],
  product: number,
): Promise<BalancedCollectionCheck> {
  const { answers, stored } = view;
  if (coalitions.length > MAX_COALITIONS)
    reject(['coalitions'], 'LIMIT_EXCEEDED', `A collection has at most ${MAX_COALITIONS} coalitions.`);
  const faults = new Faults();
  const weights = parseExactAmounts(
    coalitions.map(({ weight }) => weight),
    (index) => ['coalitions', index, 'weight'],
    faults,
  );
  faults.rejectIfAny();
  const collection = coalitions.map(({ firmIds }, index) => ({
    members: validateMembers(firmIds, stored.memberIds, ['coalitions', index, 'firmIds']),
    weight: weights[index],
  }));

  const report = await answers.ask(stored, 'balancedCollection', collection, product);
  return {
    ...report,
    coverage: view.amounts(report.coverage),
    weightedCost: formatAmount(report.weightedCost),
    productWeightedCost: formatAmount(report.productWeightedCost),
    totalCost: formatAmount(stored.summary.grandCoalition.cost),
    mergedPlans:
      report.mergedPlans && report.mergedPlans.map((plan) => ({ ...plan, cost: formatAmount(plan.cost) })),
  };
}
