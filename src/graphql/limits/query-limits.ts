import {
  getOperationAST,
  GraphQLError,
  Kind,
  parse,
  type DocumentNode,
  type GraphQLSchema,
  type OperationTypeNode,
  type SelectionSetNode,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { RequestError } from '../../platform/request-error.js';
import { describeLimit, type Limit, type Settings } from '../../platform/settings.js';
import { measureQuery } from './measure-query.js';
import { refuseSkippedSubscription } from './skipped-subscription.js';

const CACHED_CHARACTERS = 2_000_000;
const GROUPED = new Intl.NumberFormat('en');
const TOO_MANY_TOKENS = /^Syntax Error: Document contains more tha[nt] \d+ (tokens|comments)/;

export interface Operation {
  readonly query?: unknown;
  readonly operationName?: unknown;
  readonly variables?: unknown;
}

/** Refuses an operation that is too large, over HTTP and WebSocket alike, before it is validated or run. */
export class QueryLimits {
  private readonly documents = new LRUCache<string, DocumentNode>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: (_, text) => text.length + 1,
  });

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly settings: Settings,
  ) {}

  /** Gives the operation's type. What is malformed passes, for the code that runs it to refuse in its own words. */
  check({ query, operationName, variables }: Operation): OperationTypeNode | undefined {
    if (typeof query !== 'string') return;
    try {
      const document = this.documents.get(query) ?? this.parse(query);
      const operation = getOperationAST(
        document,
        typeof operationName === 'string' && operationName ? operationName : null,
      );
      if (!operation) return;
      const size = measureQuery(
        this.schema,
        document,
        operation,
        typeof variables === 'object' ? { ...variables } : {},
      );
      if (size.smallestPage < 0) throw new RequestError('BAD_USER_INPUT', '`first` cannot be negative.');
      this.require('LOTSHARE_MAX_QUERY_DEPTH', size.depth, `The query is ${size.depth} levels deep.`);
      this.require('LOTSHARE_MAX_QUERY_ALIASES', size.aliases, `The query has ${size.aliases} aliases.`);
      this.require('LOTSHARE_MAX_QUERY_FIELDS', size.fields, 'The query has too many fields.');
      this.require(
        'LOTSHARE_MAX_PAGE_SIZE',
        size.largestPage,
        `The query asks for a page of ${size.largestPage}.`,
      );
      this.require(
        'LOTSHARE_MAX_QUERY_COST',
        size.cost,
        `The query costs ${GROUPED.format(size.cost)}: ask for smaller pages or fewer expensive fields.`,
      );
      return operation.operation;
    } catch (error) {
      if (error instanceof RangeError)
        this.require('LOTSHARE_MAX_QUERY_DEPTH', Infinity, 'The query is nested too deeply to read.');
      if (!(error instanceof GraphQLError)) throw error;
      if (TOO_MANY_TOKENS.test(error.message))
        this.require(
          'LOTSHARE_MAX_QUERY_TOKENS',
          Infinity,
          'The query has too many tokens: send its data as variables.',
        );
    }
  }

  private parse(query: string): DocumentNode {
    const maxTokens = this.settings.LOTSHARE_MAX_QUERY_TOKENS;
    const document = parse(query, { noLocation: true, maxTokens, maxComments: maxTokens });
    // Validation compares fields in pairs, in every operation and fragment, whether it is run or not.
    const selections = document.definitions.reduce(
      (total, each) => total + ('selectionSet' in each ? countSelections(each.selectionSet) : 1),
      0,
    );
    this.require('LOTSHARE_MAX_QUERY_FIELDS', selections, 'The query has too many fields.');
    refuseSkippedSubscription(this.schema, document);
    this.documents.set(query, document);
    return document;
  }

  private require(limit: Limit, size: number, finding: string): void {
    if (size > this.settings[limit])
      throw new RequestError('LIMIT_EXCEEDED', `${finding} ${describeLimit(this.settings, limit)}`, {
        limit,
      });
  }
}

function countSelections({ selections }: SelectionSetNode): number {
  return selections.reduce(
    (total, each) =>
      total +
      1 +
      (each.kind !== Kind.FRAGMENT_SPREAD && each.selectionSet ? countSelections(each.selectionSet) : 0),
    0,
  );
}
