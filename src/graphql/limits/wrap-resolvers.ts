import {
  defaultFieldResolver,
  isObjectType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';

export type Field<Context> = GraphQLField<unknown, Context>;
export type Resolver<Context> = GraphQLFieldResolver<unknown, Context>;

/** Replaces the resolver of every field, apart from those of introspection. */
export function wrapResolvers<Context>(
  schema: GraphQLSchema,
  wrap: (resolve: Resolver<Context>, field: Field<Context>, type: GraphQLObjectType) => Resolver<Context>,
): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith('__')) continue;
    for (const field of Object.values<Field<Context>>(type.getFields()))
      field.resolve = wrap(field.resolve ?? defaultFieldResolver, field, type);
  }
  return schema;
}

/** Keeps a value that is ready out of the promise queue, which most of a cached answer is. */
export function whenReady(value: unknown, next: (ready: unknown) => unknown): unknown {
  return value instanceof Promise ? value.then(next) : next(value);
}
