import { Field, Int, ObjectType } from 'type-graphql';
import type { Across, ColumnRole } from '../../spreadsheets/import-options.js';
import { Decimal } from '../scalars.js';
import { AcrossEnum, ColumnRoleEnum } from './enums.js';

@ObjectType()
class ColumnPreview {
  @Field(() => String) letter!: string;
  @Field(() => String) header!: string;
  @Field(() => String, {
    description:
      'What names it in `columns` and `ignoredColumns`: its header, or its letter where that is blank or repeated.',
  })
  reference!: string;
  @Field(() => ColumnRoleEnum) role!: ColumnRole;
  @Field(() => [String], { description: 'Its first few different cells.' }) samples!: readonly string[];
}

@ObjectType({ description: 'A sheet or a text file.' })
class TablePreview {
  @Field(() => String) fileName!: string;
  @Field(() => String, { nullable: true }) sheet!: string | null;
  @Field(() => Int, { description: 'From 1.' }) headerRow!: number;
  @Field(() => Boolean, { description: 'False where a fault or a warning says why it is not.' })
  isRead!: boolean;
  @Field(() => AcrossEnum, { nullable: true, description: 'What heads its SERIES columns.' })
  across!: Across | null;
  @Field(() => [ColumnPreview]) columns!: readonly ColumnPreview[];
}

@ObjectType({ description: 'A value is null where the file gives none that can be used.' })
class PreviewRow {
  @Field(() => String) firm!: string;
  @Field(() => String) product!: string;
  @Field(() => String) period!: string;
  @Field(() => Decimal, { nullable: true }) demand!: string | null;
  @Field(() => Decimal, { nullable: true }) setupCost!: string | null;
  @Field(() => Decimal, { nullable: true }) purchaseCost!: string | null;
  @Field(() => Decimal, { nullable: true }) holdingCost!: string | null;
  @Field(() => Decimal, { nullable: true }) backlogCost!: string | null;
}

@ObjectType({
  description:
    'How a file was read. With faults it goes as far as they let it, and a refused number counts as zero.',
})
export class FilePreview {
  @Field(() => String, { description: 'The reading in one sentence.' }) summary!: string;
  @Field(() => [TablePreview], { description: 'Empty for JSON, and for a file that cannot be opened.' })
  tables!: readonly TablePreview[];
  @Field(() => [String]) firms!: readonly string[];
  @Field(() => [String]) products!: readonly string[];
  @Field(() => [String]) periods!: readonly string[];
  @Field(() => Decimal, { nullable: true, description: 'Null where the reading did not get so far.' })
  totalDemand!: string | null;
  @Field(() => [PreviewRow], { description: 'The first ten, as read.' }) rows!: readonly PreviewRow[];
}
