import {
  getNamedType,
  getNullableType,
  isListType,
  isObjectType,
  Kind,
  valueFromASTUntyped,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';

/** What a list without a page size is taken to hold. */
const ASSUMED_LIST_LENGTH = 10;

/** The size of an operation, with its fragments spread out. */
export interface QuerySize {
  readonly depth: number;
  readonly aliases: number;
  readonly fields: number;
  readonly cost: number;
  readonly largestPage: number;
  readonly smallestPage: number;
}

const NOTHING: QuerySize = { depth: 0, aliases: 0, fields: 0, cost: 0, largestPage: 0, smallestPage: 0 };

/**
 * Measures an operation in time linear in its text. It runs before validation, which is not linear, so it must
 * cope with unknown names and circular fragments.
 */
export function measureQuery(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Record<string, unknown>,
): QuerySize {
  const defaults = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  const variables = { ...(Object.fromEntries(defaults) as object), ...given };
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const definition of document.definitions) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION) fragments.set(definition.name.value, definition);
  }
  const fragmentSizes = new Map<string, QuerySize>();

  /** `page` is the size that the parent field gave to a connection's nodes. */
  function measureSelections(
    { selections }: SelectionSetNode,
    parent: GraphQLNamedType | null | undefined,
    page: number | null,
  ): QuerySize {
    return selections.reduce((total, selection) => {
      if (selection.kind === Kind.FIELD) return combine(total, measureField(selection, parent, page));
      if (selection.kind === Kind.FRAGMENT_SPREAD)
        return combine(total, measureFragment(selection.name.value, page));
      return combine(total, measureSelections(selection.selectionSet, parent, page));
    }, NOTHING);
  }

  function measureFragment(name: string, page: number | null): QuerySize {
    const key = `${name} ${page}`;
    const fragment = fragments.get(name);
    if (fragment && !fragmentSizes.has(key)) {
      fragmentSizes.set(key, NOTHING);
      fragmentSizes.set(
        key,
        measureSelections(fragment.selectionSet, schema.getType(fragment.typeCondition.name.value), page),
      );
    }
    return fragmentSizes.get(key) ?? NOTHING;
  }

  function measureField(
    node: FieldNode,
    parent: GraphQLNamedType | null | undefined,
    parentPage: number | null,
  ): QuerySize {
    const name = node.name.value;
    const field = isObjectType(parent) ? parent.getFields()[name] : undefined;
    const isList = field !== undefined && isListType(getNullableType(field.type));
    const first = field?.args.find((argument) => argument.name === 'first');
    const page = first ? pageSize(node, Number(first.defaultValue ?? ASSUMED_LIST_LENGTH)) : null;
    const type = field ? getNamedType(field.type) : schema.getType(INTROSPECTION_ROOTS.get(name) ?? '');
    const inner = node.selectionSet
      ? measureSelections(node.selectionSet, type, isList ? null : page)
      : NOTHING;
    const items = isList ? Math.max(page ?? parentPage ?? ASSUMED_LIST_LENGTH, 0) : 1;
    return {
      depth: inner.depth + 1,
      aliases: inner.aliases + (node.alias ? 1 : 0),
      fields: inner.fields + 1,
      cost: ((field?.extensions.complexity as number | undefined) ?? 1) + items * inner.cost,
      largestPage: Math.max(inner.largestPage, page ?? 0),
      smallestPage: Math.min(inner.smallestPage, page ?? 0),
    };
  }

  function pageSize(node: FieldNode, defaultSize: number): number {
    const argument = node.arguments?.find(({ name }) => name.value === 'first');
    const value = argument && valueFromASTUntyped(argument.value, variables);
    return typeof value === 'number' ? value : defaultSize;
  }

  return measureSelections(operation.selectionSet, schema.getRootType(operation.operation), null);
}

const INTROSPECTION_ROOTS = new Map([
  ['__schema', '__Schema'],
  ['__type', '__Type'],
]);

function combine(a: QuerySize, b: QuerySize): QuerySize {
  return {
    depth: Math.max(a.depth, b.depth),
    aliases: a.aliases + b.aliases,
    fields: a.fields + b.fields,
    cost: a.cost + b.cost,
    largestPage: Math.max(a.largestPage, b.largestPage),
    smallestPage: Math.min(a.smallestPage, b.smallestPage),
  };
}
