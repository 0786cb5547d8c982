import { Ctx, Field, Float, ID, Int, ObjectType } from 'type-graphql';
import type { ComputationRow } from '../../consortia/repository.js';
import type {
  ComputationStatus,
  ComputationTrigger,
  Consortium as ConsortiumRow,
} from '../../platform/database/generated/client.js';
import { Analysis } from '../analysis/analysis.js';
import type { Context } from '../context.js';
import { ComputationStatusEnum, ComputationTriggerEnum } from '../enums.js';
import { DateTime } from '../scalars.js';
import { Consortium } from './consortium.js';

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
  @Field(() => String, { nullable: true, description: 'Why it failed, or was cancelled unasked.' })
  readonly error!: string | null;
  @Field(() => DateTime) readonly createdAt!: Date;
  @Field(() => DateTime, { nullable: true }) readonly startedAt!: Date | null;
  @Field(() => DateTime, { nullable: true }) readonly finishedAt!: Date | null;
  private readonly analysisId!: string | null;

  constructor(
    row: ComputationRow,
    private readonly consortiumRow: ConsortiumRow,
  ) {
    Object.assign(this, row);
  }

  static async find({ consortia, caller }: Context, id: string): Promise<Computation | null> {
    const found = await consortia.computation(caller, id);
    return found && new Computation(found.computation, found.consortium);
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
