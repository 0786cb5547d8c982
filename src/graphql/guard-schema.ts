import {
  defaultFieldResolver,
  getNullableType,
  isListType,
  isNonNullType,
  isObjectType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLSchema,
} from 'graphql';
import { missingKey } from '../access/authenticator.js';
import type { Rule } from '../access/rules/rule.js';
import { FIELD_RULES } from '../access/rules/table.js';
import { RequestError } from '../platform/request-error.js';
import { describeLimit } from '../platform/settings.js';
import type { RequestContext } from './context.js';

type Field = GraphQLField<unknown, RequestContext>;
type Resolver = GraphQLFieldResolver<unknown, RequestContext>;

const NOBODY: Rule = { allows: () => false };

/** Puts each field behind its rule, and counts the items of each list against the answer's limit. */
export function guardSchema(schema: GraphQLSchema): GraphQLSchema {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith('__')) continue;
    const isRoot = roots.includes(type);
    for (const field of Object.values<Field>(type.getFields())) {
      const rule = FIELD_RULES[type.name]?.[field.name] ?? NOBODY;
      let resolve: Resolver = field.resolve ?? defaultFieldResolver;
      if (!rule.needsNoKey) resolve = guarded(resolve, rule, field, isRoot);
      field.resolve = isListType(getNullableType(field.type)) ? counted(resolve) : resolve;
      field.subscribe &&= guarded(field.subscribe, rule, field, isRoot);
    }
  }
  return schema;
}

function guarded(
  resolve: Resolver,
  { allows, firmKeeps, firmGets }: Rule,
  field: Field,
  isRoot: boolean,
): Resolver {
  const canBeNull = !isRoot && !isNonNullType(field.type);
  return (parent, args, context, info) => {
    const { caller } = context;
    if (!caller) throw missingKey();
    if (!allows(caller, parent as never, args as never)) {
      if (canBeNull) return null;
      throw new RequestError(
        'FORBIDDEN',
        `This ${caller.role} key may not use ${field.name}${isRoot ? ' in this way' : ''}.`,
      );
    }
    if (caller.role !== 'FIRM') return resolve(parent, args, context, info);
    if (firmGets) return firmGets(parent as never);
    const keeps = (item: unknown): boolean => item != null && (firmKeeps?.(caller, item as never) ?? true);
    const value = resolve(parent, args, context, info);
    return firmKeeps
      ? whenReady(value, (ready) =>
          Array.isArray(ready) ? ready.filter(keeps) : keeps(ready) ? ready : null,
        )
      : value;
  };
}

/** A query's cost is estimated before it runs, but only the data tells how long its lists are. */
function counted(resolve: Resolver): Resolver {
  const limit = 'LOTSHARE_MAX_RESULT_ITEMS';
  const spend = (context: RequestContext, items: number): void => {
    context.itemCount += items;
    if (context.itemCount <= context.settings[limit]) return;
    const message = `The answer would hold too many list items. ${describeLimit(context.settings, limit)} Ask for less at a time.`;
    throw new RequestError('LIMIT_EXCEEDED', message, { limit });
  };
  return (parent, args, context, info) => {
    spend(context, 0);
    return whenReady(resolve(parent, args, context, info), (list) => {
      spend(context, Array.isArray(list) ? list.length : 0);
      return list;
    });
  };
}

/** Keeps a value that is ready out of the promise queue, which most of a cached answer is. */
function whenReady(value: unknown, next: (ready: unknown) => unknown): unknown {
  return value instanceof Promise ? value.then(next) : next(value);
}
