import { Arg } from 'type-graphql';

export type ProductArgument = string | null | undefined;

/** The optional `product` of a field of an analysis. */
export function ProductArg(whenLeftOut = 'the first'): ReturnType<typeof Arg> {
  return Arg('product', () => String, {
    nullable: true,
    description: `Its id, or its name in this analysis. Left out: ${whenLeftOut}.`,
  });
}
