import { Ctx, Field, ID, ObjectType } from 'type-graphql';
import type { ScheduledChangeStatus } from '../../platform/database/generated/client.js';
import type { Context } from '../context.js';
import { ScheduledChangeStatusEnum } from '../enums.js';
import type { ScheduledChangeRow } from '../loaders.js';
import { DateTime, Decimal } from '../scalars.js';
import { Period } from './firm.js';

@ObjectType({ description: 'New values for one firm and period. Those that are null stay as they are.' })
class ScheduledValues {
  @Field(() => ID) firmId!: string;
  @Field(() => Period, { nullable: true, description: 'Null where it has been removed.' }) period?: Period;
  @Field(() => Decimal, { nullable: true }) demand?: string | null;
  @Field(() => Decimal, { nullable: true }) setupCost?: string | null;
  @Field(() => Decimal, { nullable: true }) holdingCost?: string | null;
  @Field(() => Decimal, { nullable: true }) purchaseCost?: string | null;
  @Field(() => Decimal, { nullable: true }) backlogCost?: string | null;
}

@ObjectType({ description: 'Values entered ahead of the time at which they take effect.' })
export class ScheduledChange {
  @Field(() => ID) readonly id!: string;
  @Field(() => DateTime) readonly effectiveAt!: Date;
  @Field(() => String, { nullable: true }) readonly note!: string | null;
  @Field(() => ScheduledChangeStatusEnum) readonly status!: ScheduledChangeStatus;
  @Field(() => String, { nullable: true, description: 'Says what could not be applied.' }) readonly error!:
    string | null;
  @Field(() => DateTime) readonly createdAt!: Date;
  @Field(() => DateTime, { nullable: true, description: 'When it was applied or withdrawn.' })
  readonly settledAt!: Date | null;
  readonly scenarioId!: string;
  readonly firmId!: string | null;

  constructor(row: ScheduledChangeRow) {
    const { id, effectiveAt, note, status, error, createdAt, settledAt, scenarioId, firmId } = row;
    Object.assign(this, { id, effectiveAt, note, status, error, createdAt, settledAt, scenarioId, firmId });
  }

  @Field(() => [ScheduledValues])
  async changes(@Ctx() { loaders }: Context): Promise<ScheduledValues[]> {
    const [planned, periods] = await Promise.all([
      loaders.plannedValues(this.id),
      loaders.periodsOfScenario(this.scenarioId),
    ]);
    const byId = new Map(periods.map((period) => [period.id, period]));
    return planned.map((values) => ({ ...values, period: byId.get(values.periodId) }));
  }
}
