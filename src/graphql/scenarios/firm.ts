import { Ctx, Field, ID, Int, ObjectType } from 'type-graphql';
import type { Firm as FirmRow } from '../../platform/database/generated/client.js';
import { RequestError } from '../../platform/request-error.js';
import type { FirmSeries as Series } from '../../scenarios/scenario-data.js';
import type { Context } from '../context.js';
import { Decimal } from '../scalars.js';

@ObjectType()
export class Period {
  @Field(() => ID) id!: string;
  @Field(() => Int, { description: 'From 1, in time order.' }) number!: number;
  @Field(() => String) label!: string;
}

@ObjectType()
class FirmPeriod {
  @Field(() => Period) period!: Period;
  @Field(() => Decimal) demand!: string;
  @Field(() => Decimal, { description: 'For each order.' }) setupCost!: string;
  @Field(() => Decimal, { description: 'For each unit in stock at the end of the period.' })
  holdingCost!: string;
  @Field(() => Decimal, { description: 'For each unit bought.' }) purchaseCost!: string;
  @Field(() => Decimal, { nullable: true, description: 'For each unit served late.' }) backlogCost!:
    string | null;
}

@ObjectType({ description: "A firm's values as one list for each measure, in period order." })
class FirmSeries implements Series {
  @Field(() => [Decimal]) demand!: string[];
  @Field(() => [Decimal]) setupCost!: string[];
  @Field(() => [Decimal]) holdingCost!: string[];
  @Field(() => [Decimal]) purchaseCost!: string[];
  @Field(() => [Decimal], { nullable: 'items' }) backlogCost!: (string | null)[];
}

@ObjectType()
export class Firm {
  @Field(() => ID) readonly id: string;
  @Field(() => String) readonly name: string;
  readonly scenarioId: string;

  constructor(row: FirmRow) {
    this.id = row.id;
    this.name = row.name;
    this.scenarioId = row.scenarioId;
  }

  @Field(() => [FirmPeriod], { nullable: true, description: 'Null where the key may not see them.' })
  async periods(@Ctx() { loaders }: Context): Promise<FirmPeriod[] | null> {
    const [periods, values] = await Promise.all([
      loaders.periodsOfScenario(this.scenarioId),
      loaders.valuesOfFirm(this.id),
    ]);
    if (!values) return null;
    if (periods.length !== values.demand.length) {
      throw new RequestError('UNAVAILABLE', 'The periods changed while they were read. Ask again.');
    }
    return periods.map((period, index) => ({
      period,
      demand: values.demand[index],
      setupCost: values.setupCost[index],
      holdingCost: values.holdingCost[index],
      purchaseCost: values.purchaseCost[index],
      backlogCost: values.backlogCost[index],
    }));
  }

  @Field(() => FirmSeries, {
    nullable: true,
    description: 'The same values as `periods`, in a form that is quicker to read in bulk.',
  })
  series(@Ctx() { loaders }: Context): Promise<FirmSeries | null> {
    return loaders.valuesOfFirm(this.id);
  }
}
