import {
  getNamedType,
  getNullableType,
  isListType,
  isNonNullType,
  isObjectType,
  locatedError,
  responsePathAsArray,
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import { collectSubfields } from 'graphql/execution/collectFields.js';
import { whenReady, wrapResolvers, type Field, type Resolver } from './wrap-resolvers.js';
import { VALUES_PER_TURN, type AnswerBudget } from './answer-budget.js';

interface Metered {
  readonly budget: AnswerBudget;
}

/** A refusal can reach a million fields. After this many, one that can be null is left null without an error. */
const MAX_REFUSED_FIELDS = 100;

const refusedFields = new WeakMap<AnswerBudget, number>();
const fieldCounts = new WeakMap<readonly FieldNode[], number>();

/** Has every field draw on its answer's budget. */
export function meterSchema(schema: GraphQLSchema): GraphQLSchema {
  return wrapResolvers<Metered>(schema, (resolve, field) => counted(throttled(resolve), field));
}

function throttled(resolve: Resolver<Metered>): Resolver<Metered> {
  // Only its result shows that a resolver loads data.
  let loadsData = false;
  return (parent, args, context, info) => {
    const { budget } = context;
    if (loadsData)
      return budget.load(() =>
        budget.refusal ? refuse(budget, info) : resolve(parent, args, context, info),
      );
    const value = resolve(parent, args, context, info);
    loadsData = value instanceof Promise;
    return value;
  };
}

/** An object pays for all its fields at once, so a field that holds a single value has nothing left to count. */
function counted(resolve: Resolver<Metered>, field: Field<Metered>): Resolver<Metered> {
  const type = getNamedType(field.type);
  const objectType = isObjectType(type) ? type : null;
  if (!objectType && !isListType(getNullableType(field.type))) return resolve;

  function add(value: unknown, budget: AnswerBudget, info: GraphQLResolveInfo): unknown {
    if (value == null) return value;
    const fields = objectType ? countFields(objectType, info) : 0;
    const list = Array.isArray(value) ? (value as unknown[]) : null;
    const values = list ? list.length * (1 + fields) : fields;
    budget.count(values, list?.length ?? 0);
    if (budget.refusal) return refuse(budget, info);
    const isLong = list && objectType && values > 2 * VALUES_PER_TURN;
    const proceed = (): unknown => {
      if (budget.refusal) return refuse(budget, info);
      return isLong ? inTurns(list, 1 + fields, budget) : value;
    };
    // Queuing a long list's items is work too, so each such list takes a turn of its own first.
    return budget.turnFor(isLong ? VALUES_PER_TURN : values)?.then(proceed) ?? proceed();
  }
  return (parent, args, context, info) =>
    whenReady(resolve(parent, args, context, info), (value) => add(value, context.budget, info));
}

/** graphql works through a list without a pause, except at items that are promises. */
function inTurns(list: readonly unknown[], valuesPerItem: number, budget: AnswerBudget): unknown[] {
  const itemsPerTurn = Math.ceil(VALUES_PER_TURN / valuesPerItem);
  let turn: Promise<void> | null = null;
  return list.map((item, index) => {
    if (index % itemsPerTurn === 0) turn = budget.turnFor(itemsPerTurn * valuesPerItem);
    return turn?.then(() => item) ?? item;
  });
}

function countFields(
  type: GraphQLObjectType,
  { schema, fragments, variableValues, fieldNodes }: GraphQLResolveInfo,
): number {
  let count = fieldCounts.get(fieldNodes);
  if (count === undefined) {
    count = collectSubfields(schema, fragments, variableValues, type, fieldNodes).size;
    fieldCounts.set(fieldNodes, count);
  }
  return count;
}

function refuse(budget: AnswerBudget, { returnType, fieldNodes, path }: GraphQLResolveInfo): null {
  const count = (refusedFields.get(budget) ?? 0) + 1;
  refusedFields.set(budget, count);
  if (count > MAX_REFUSED_FIELDS && !isNonNullType(returnType)) return null;
  // An error that has its path is passed on as it is, which saves making a stack trace for every field.
  throw (budget.refusal = locatedError(budget.refusal, fieldNodes, responsePathAsArray(path)));
}
