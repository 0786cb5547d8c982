import 'reflect-metadata';
import { ArgsType, Field, Int, ObjectType, type ClassType } from 'type-graphql';
import type { Page, PageRequest } from '../platform/paging.js';

export const DEFAULT_PAGE_SIZE = 20;

@ArgsType()
export class PageArgs {
  @Field(() => Int, { nullable: true, defaultValue: DEFAULT_PAGE_SIZE }) first!: number | null;
  @Field(() => String, { nullable: true }) after?: string | null;
}

/** The size was checked with the query's other limits, before any resolver ran. */
export function pageRequest({ first, after }: PageArgs): PageRequest {
  return { first: first ?? DEFAULT_PAGE_SIZE, after };
}

@ObjectType()
class PageInfo {
  @Field(() => Boolean) hasNextPage!: boolean;
  @Field(() => String, { nullable: true }) endCursor!: string | null;
}

export interface Connection<Node> {
  readonly nodes: readonly Node[];
  readonly pageInfo: PageInfo;
  totalCount(): Promise<number> | number;
}

type ConnectionClass<Node> = new <Row>(page: Page<Row>, toNode: (row: Row) => Node) => Connection<Node>;

/** Declares the type of a page of nodes. */
export function connectionType<Node extends object>(
  name: string,
  node: () => ClassType<Node>,
): ConnectionClass<Node> {
  @ObjectType(name)
  class NodeConnection<Row> implements Connection<Node> {
    @Field(() => [node()]) readonly nodes: readonly Node[];
    @Field(() => PageInfo) readonly pageInfo: PageInfo;

    constructor(
      private readonly page: Page<Row>,
      toNode: (row: Row) => Node,
    ) {
      this.nodes = page.nodes.map(toNode);
      this.pageInfo = page.pageInfo;
    }

    @Field(() => Int)
    totalCount(): Promise<number> | number {
      return this.page.count();
    }
  }
  return NodeConnection;
}
