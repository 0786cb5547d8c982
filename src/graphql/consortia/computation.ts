import { Ctx, Field, Float, ID, Int, ObjectType } from 'type-graphql';
import { reachesFirm } from '../../access/scope.js';
import type { Shortfall as StoredShortfall } from '../../consortia/computations/shortfalls.js';
import type { ComputationRow } from '../../consortia/repository.js';
import { formatAmount } from '../../model/numbers/decimal.js';
import type {
  ComputationStatus,
  ComputationTrigger,
  Consortium as ConsortiumRow,
} from '../../platform/database/generated/client.js';
import { Analysis } from '../analysis/analysis.js';
import { AnalysedProduct, analysedProduct, Member } from '../analysis/member.js';
import type { Context } from '../context.js';
import { ComputationStatusEnum, ComputationTriggerEnum } from '../enums.js';
import { DateTime, Decimal } from '../scalars.js';
import { Consortium } from './consortium.js';

const RESTS_ON_OTHERS = "It could not be computed from the members' figures. A planner can see why.";

@ObjectType({ description: "A firm's first demand for a product that no new order can meet in time." })
class Shortfall {
  @Field(() => Member) member!: Member;
  @Field(() => AnalysedProduct) product!: AnalysedProduct;
  @Field(() => Int) period!: number;
  @Field(() => String) label!: string;
  @Field(() => Decimal) quantity!: string;
}

@ObjectType({ description: 'One run towards an analysis.' })
export class Computation {
  @Field(() => ID) readonly id!: string;
  @Field(() => ComputationStatusEnum) readonly status!: ComputationStatus;
  @Field(() => ComputationTriggerEnum) readonly trigger!: ComputationTrigger;
  @Field(() => Int, {
    description:
      "The scenario's revision that it read. Until it begins, the latest that it is known to cover.",
  })
  readonly revision!: number;
  @Field(() => Float, { description: 'From 0 to 1.' }) readonly progress!: number;
  @Field(() => Int, {
    description: 'How often a worker has begun to solve it. Zero where stored numbers were reused.',
  })
  readonly attempts!: number;
  @Field(() => DateTime) readonly createdAt!: Date;
  @Field(() => DateTime, { nullable: true }) readonly startedAt!: Date | null;
  @Field(() => DateTime, { nullable: true }) readonly finishedAt!: Date | null;
  private readonly analysisId!: string | null;
  private readonly reason: string | null;
  private readonly storedShortfalls: readonly StoredShortfall[];

  constructor(
    { error, shortfalls, ...row }: ComputationRow,
    private readonly consortiumRow: ConsortiumRow,
  ) {
    Object.assign(this, row);
    this.reason = error;
    this.storedShortfalls = (shortfalls ?? []) as StoredShortfall[];
  }

  static async find({ consortia, caller }: Context, id: string): Promise<Computation | null> {
    const found = await consortia.computation(caller, id);
    return found && new Computation(found.computation, found.consortium);
  }

  @Field(() => String, {
    nullable: true,
    description:
      "Why it failed, or was cancelled unasked. A FIRM key gets no reason that rests on another firm's figures.",
  })
  error(@Ctx() { caller }: Context): string | null {
    if (caller.role !== 'FIRM' || this.storedShortfalls.length === 0) return this.reason;
    return this.storedShortfalls.find(({ firm }) => reachesFirm(caller, firm.id))?.message ?? RESTS_ON_OTHERS;
  }

  @Field(() => [Shortfall], {
    description:
      "Where it failed for them: the first 100, and then each further firm's first. A FIRM key sees its own alone.",
  })
  shortfalls(): Shortfall[] {
    return this.storedShortfalls.map(({ firm, product, period, label, quantity }) => ({
      member: { firmId: firm.id, name: firm.name },
      product: analysedProduct(product),
      period,
      label,
      quantity: formatAmount(quantity),
    }));
  }

  @Field(() => Consortium)
  consortium(): Consortium {
    return new Consortium(this.consortiumRow);
  }

  @Field(() => Analysis, { nullable: true })
  analysis(@Ctx() context: Context): Promise<Analysis | null> {
    return Analysis.load(context, this.consortiumRow, this.analysisId);
  }
}
