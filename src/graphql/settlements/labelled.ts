// Settlements name firms, products and periods by position. These give them the names of their day.
import { Field, Int, ObjectType } from 'type-graphql';
import { parseCursor, writeCursor, type Page } from '../../platform/paging.js';
import type { SettlementLabels } from '../../settlements/document.js';
import type { ListPage } from '../../settlements/settlement-tasks.js';
import type { Member } from '../analysis/member.js';
import { pageRequest, type PageArgs } from '../connection.js';

@ObjectType({ description: 'A period, under the number and label that it had at the time.' })
export class RecordedPeriod {
  @Field(() => Int) number!: number;
  @Field(() => String) label!: string;
}

export function periodOf({ periods }: SettlementLabels, number: number): RecordedPeriod {
  return { number, label: periods[number - 1].label };
}

export function memberOf({ firms }: SettlementLabels, position: number): Member {
  return { firmId: firms[position].id, name: firms[position].name };
}

/** Null where no id is given, and -1, which matches nothing, for one that is not there. */
export function positionOf(list: readonly { id: string }[], id: string | null | undefined): number | null {
  return id == null ? null : list.findIndex((item) => item.id === id);
}

/** These lists never change, so a cursor is a count of the items before it. */
export async function loadFixedPage<Item>(
  list: string,
  args: PageArgs,
  fetch: (range: { skip: number; take: number }) => Promise<ListPage<Item>>,
): Promise<Page<Item>> {
  const { first, after } = pageRequest(args);
  const skip = Number(parseCursor(list, after, (key) => /^\d{1,9}$/.test(key)) ?? 0);
  const { items, totalCount } = await fetch({ skip, take: first });
  const end = skip + items.length;
  return {
    nodes: items,
    pageInfo: {
      hasNextPage: end < totalCount,
      endCursor: items.length > 0 ? writeCursor(list, String(end)) : null,
    },
    count: () => totalCount,
  };
}
