import { Arg, Ctx, Field, ID, Int, Mutation, ObjectType, Resolver } from 'type-graphql';
import { importScenario } from '../../import-export/import-scenario.js';
import { updateScenarioFromFile } from '../../import-export/update-from-file.js';
import type { Measure } from '../../model/inputs.js';
import type { Context } from '../context.js';
import { MeasureEnum } from '../enums.js';
import { payload } from '../payload.js';
import { Decimal } from '../scalars.js';
import { ScenarioPayload } from '../scenarios/resolver.js';
import { Scenario } from '../scenarios/scenario.js';
import { ImportScenarioInput, UpdateScenarioFromFileInput } from './inputs.js';

const MOST_LISTED_CHANGES = 10_000;

@ObjectType()
class ImportScenarioPayload extends ScenarioPayload {
  @Field(() => [String], { description: 'What was passed over or filled in.' }) warnings?: string[];
}

@ObjectType()
class ValueChange {
  @Field(() => ID) firmId!: string;
  @Field(() => String) firmName!: string;
  @Field(() => Int) period!: number;
  @Field(() => String) label!: string;
  @Field(() => MeasureEnum) measure!: Measure;
  @Field(() => Decimal, { nullable: true }) from!: string | null;
  @Field(() => Decimal) to!: string;
}

@ObjectType()
class UpdateScenarioFromFilePayload extends ImportScenarioPayload {
  @Field(() => Int, { description: 'How many values changed, or would in a dry run.' }) changeCount?: number;
  @Field(() => [ValueChange], {
    description: `The first ${MOST_LISTED_CHANGES.toLocaleString('en')} of them.`,
  })
  changes?: ValueChange[];
}

@Resolver()
export class FileResolver {
  @Mutation(() => ImportScenarioPayload, { description: 'Stores a scenario from CSV, TSV, xlsx or JSON.' })
  importScenario(
    @Arg('input', () => ImportScenarioInput) input: ImportScenarioInput,
    @Ctx() context: Context,
  ): Promise<ImportScenarioPayload> {
    return payload(
      async () => {
        const { id, warnings } = await importScenario(context, context.fileThreads, input);
        return { scenario: await Scenario.load(context, id), warnings };
      },
      { warnings: [] },
    );
  }

  @Mutation(() => UpdateScenarioFromFilePayload, {
    description: 'Sets the values that a file holds, by firm name and period label, in one transaction.',
  })
  updateScenarioFromFile(
    @Arg('input', () => UpdateScenarioFromFileInput) input: UpdateScenarioFromFileInput,
    @Ctx() context: Context,
  ): Promise<UpdateScenarioFromFilePayload> {
    return payload(
      async () => {
        const { differences, warnings } = await updateScenarioFromFile(context, context.fileThreads, input);
        const changes = differences
          .slice(0, MOST_LISTED_CHANGES)
          .map((change) => ({ ...change, measure: change.field as Measure, to: change.to! }));
        return {
          scenario: await Scenario.load(context, input.scenarioId),
          warnings,
          changeCount: differences.length,
          changes,
        };
      },
      { warnings: [], changeCount: 0, changes: [] },
    );
  }
}
