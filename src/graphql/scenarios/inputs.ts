import { Field, ID, InputType, Int } from 'type-graphql';
import type { BacklogRule } from '../../model/lot-sizing/situation.js';
import { BacklogRuleEnum } from '../enums.js';
import { DateTime, Decimal } from '../scalars.js';
import { ExpectedRevision, IdempotencyKey } from '../shared-inputs.js';

const SERIES = 'Each list has one value for each period, or a single value for all of them.';

@InputType({ description: SERIES })
class FirmInput {
  @Field(() => String) name!: string;
  @Field(() => [Decimal]) demand!: string[];
  @Field(() => [Decimal]) setupCost!: string[];
  @Field(() => [Decimal]) holdingCost!: string[];
  @Field(() => [Decimal], { nullable: true, description: 'Zero where left out.' }) purchaseCost?:
    string[] | null;
  @Field(() => [Decimal], { nullable: true, description: 'Required unless backlog is forbidden.' })
  backlogCost?: string[] | null;
}

@InputType()
export class CreateScenarioInput {
  @Field(() => String) name!: string;
  @Field(() => [String], { description: 'Labels, in time order.' }) periods!: string[];
  @Field(() => [FirmInput]) firms!: FirmInput[];
  @Field(() => BacklogRuleEnum, { nullable: true, defaultValue: 'START_OF_PERIOD' })
  backlogRule?: BacklogRule | null;
  @Field(() => String, {
    nullable: true,
    description: 'An ISO 4217 code. It sets the decimals of rounded shares: two where there is none.',
  })
  currency?: string | null;
  @IdempotencyKey() idempotencyKey?: string | null;
}

@InputType()
export class CreateExampleScenarioInput {
  @IdempotencyKey() idempotencyKey?: string | null;
}

@InputType({ description: 'What is left out stays as it is.' })
export class UpdateScenarioInput {
  @Field(() => ID) scenarioId!: string;
  @Field(() => String, { nullable: true }) name?: string | null;
  @Field(() => BacklogRuleEnum, { nullable: true }) backlogRule?: BacklogRule | null;
  @Field(() => String, { nullable: true, description: 'Null removes it.' }) currency?: string | null;
  @ExpectedRevision() expectedRevision?: number | null;
}

@InputType()
export class CloneScenarioInput {
  @Field(() => ID) scenarioId!: string;
  @Field(() => String) name!: string;
  @Field(() => Boolean, {
    nullable: true,
    defaultValue: false,
    description: 'Forms its consortia again in the clone, without their schedules.',
  })
  withConsortia?: boolean | null;
  @IdempotencyKey() idempotencyKey?: string | null;
}

@InputType({ description: 'A value that is left out stays as it is.' })
class FirmPeriodChange {
  @Field(() => ID) firmId!: string;
  @Field(() => Int) period!: number;
  @Field(() => Decimal, { nullable: true }) demand?: string | null;
  @Field(() => Decimal, { nullable: true }) setupCost?: string | null;
  @Field(() => Decimal, { nullable: true }) holdingCost?: string | null;
  @Field(() => Decimal, { nullable: true }) purchaseCost?: string | null;
  @Field(() => Decimal, { nullable: true }) backlogCost?: string | null;
}

@InputType()
export class UpdateFirmPeriodsInput {
  @Field(() => ID) scenarioId!: string;
  @Field(() => [FirmPeriodChange]) changes!: FirmPeriodChange[];
  @ExpectedRevision() expectedRevision?: number | null;
}

@InputType()
export class ScheduleChangeInput {
  @Field(() => ID) scenarioId!: string;
  @Field(() => DateTime) effectiveAt!: Date;
  @Field(() => [FirmPeriodChange]) changes!: FirmPeriodChange[];
  @Field(() => String, { nullable: true }) note?: string | null;
  @IdempotencyKey() idempotencyKey?: string | null;
}

@InputType()
export class AddFirmsInput {
  @Field(() => ID) scenarioId!: string;
  @Field(() => [FirmInput]) firms!: FirmInput[];
  @ExpectedRevision() expectedRevision?: number | null;
  @IdempotencyKey() idempotencyKey?: string | null;
}

@InputType({ description: SERIES })
class FirmSeriesInput {
  @Field(() => ID) firmId!: string;
  @Field(() => [Decimal], { nullable: true }) demand?: string[] | null;
  @Field(() => [Decimal], { nullable: true }) setupCost?: string[] | null;
  @Field(() => [Decimal], { nullable: true }) holdingCost?: string[] | null;
  @Field(() => [Decimal], { nullable: true }) purchaseCost?: string[] | null;
  @Field(() => [Decimal], { nullable: true }) backlogCost?: string[] | null;
}

@InputType({ description: `What is left out stays as it is. ${SERIES}` })
export class UpdateFirmInput extends FirmSeriesInput {
  @Field(() => String, { nullable: true }) name?: string | null;
  @ExpectedRevision() expectedRevision?: number | null;
}

@InputType()
export class RemoveFirmInput {
  @Field(() => ID) firmId!: string;
  @ExpectedRevision() expectedRevision?: number | null;
}

@InputType()
export class AddPeriodsInput {
  @Field(() => ID) scenarioId!: string;
  @Field(() => [String]) labels!: string[];
  @Field(() => Int, {
    nullable: true,
    description: 'The number that the first new period takes. They go at the end where it is left out.',
  })
  at?: number | null;
  @Field(() => [FirmSeriesInput], {
    nullable: true,
    description:
      'Values for the new periods. What is left out is no demand, at the costs of the period before (or after, at the start).',
  })
  firms?: FirmSeriesInput[] | null;
  @ExpectedRevision() expectedRevision?: number | null;
  @IdempotencyKey() idempotencyKey?: string | null;
}

@InputType()
export class RemovePeriodInput {
  @Field(() => ID) periodId!: string;
  @ExpectedRevision() expectedRevision?: number | null;
}

@InputType()
export class RenamePeriodInput extends RemovePeriodInput {
  @Field(() => String) label!: string;
}
