import { Field, ID, Int, ObjectType } from 'type-graphql';
import { Rejection, type UserError as Fault, type UserErrorCode } from '../platform/user-error.js';
import { UserErrorCodeEnum } from './enums.js';

@ObjectType({ description: 'Where in an uploaded file a fault is.' })
class FilePlace {
  @Field(() => String) fileName!: string;
  @Field(() => String, { nullable: true }) sheet!: string | null;
  @Field(() => Int, { nullable: true, description: 'From 1, as a spreadsheet program shows it.' }) row!:
    number | null;
  @Field(() => String, {
    nullable: true,
    description: "The column's header, or its letter where it has none.",
  })
  column!: string | null;
}

@ObjectType({
  description:
    'A fault in the input that the caller can mend. A mutation that returns one has changed nothing.',
})
class UserError implements Fault {
  @Field(() => [String], {
    nullable: true,
    description: 'The path to the value, such as [input, firms, 2, demand, 5].',
  })
  field!: string[] | null;
  @Field(() => UserErrorCodeEnum) code!: UserErrorCode;
  @Field(() => String) message!: string;
  @Field(() => FilePlace, { nullable: true }) place?: FilePlace;
}

@ObjectType()
export class Payload {
  @Field(() => [UserError]) userErrors!: readonly Fault[];
}

@ObjectType()
export class DeletePayload extends Payload {
  @Field(() => ID, { nullable: true }) deletedId?: string;
}

/** Runs a mutation. A rejection becomes `userErrors`, beside `whenRejected` for the fields that cannot be null. */
export async function payload<Fields extends object>(
  mutate: () => Promise<Fields>,
  whenRejected?: NoInfer<Partial<Fields>>,
): Promise<Partial<Fields> & Payload> {
  try {
    return { ...(await mutate()), userErrors: [] };
  } catch (error) {
    if (error instanceof Rejection)
      return { ...(whenRejected as Partial<Fields>), userErrors: error.userErrors };
    throw error;
  }
}
