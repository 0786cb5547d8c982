import { Field, ID, Int, ObjectType } from 'type-graphql';
import type { ProductLabel } from '../../consortia/solutions/stored-format.js';
import { formatAmount } from '../../model/numbers/decimal.js';
import type { Exact } from '../../model/numbers/exact.js';
import { Decimal } from '../scalars.js';

@ObjectType({ description: 'A firm, under the name that it had when the analysis was computed.' })
export class Member {
  @Field(() => ID) firmId!: string;
  @Field(() => String) name!: string;
}

@ObjectType()
export class FirmAmount {
  @Field(() => Member) member!: Member;
  @Field(() => Decimal, { description: 'To nine decimals or more.' }) amount!: string;
  @Field(() => String, { description: 'Exact, such as 58/3 or 7. It can be passed back as an amount.' })
  fraction!: string;
}

export function firmAmount(member: Member, amount: Exact): FirmAmount {
  return { member, amount: formatAmount(amount), fraction: amount };
}

@ObjectType({ description: 'A product, as it was when the analysis was computed.' })
export class AnalysedProduct {
  @Field(() => ID) productId!: string;
  @Field(() => String) name!: string;
  @Field(() => String, { nullable: true }) unit!: string | null;
  @Field(() => Int, { description: 'In periods.' }) leadTime!: number;
}

export function analysedProduct({ id, name, unit, leadTime }: ProductLabel): AnalysedProduct {
  return { productId: id, name, unit, leadTime };
}
