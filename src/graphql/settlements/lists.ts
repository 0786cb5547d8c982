import type { ProposalStatus } from '../../platform/database/generated/enums.js';
import {
  findClosings,
  findProposals,
  listClosings,
  listProposals,
  type RecordFilter,
} from '../../settlements/find-records.js';
import { connectionType, pageRequest, type Connection, type PageArgs } from '../connection.js';
import type { Context } from '../context.js';
import { Closing } from './closing.js';
import { Proposal } from './proposal.js';

export const ProposalConnection = connectionType('ProposalConnection', () => Proposal);
export const ClosingConnection = connectionType('ClosingConnection', () => Closing);

/** The newest that matches. */
export async function findProposal(
  context: Context,
  filter: RecordFilter & { status?: ProposalStatus },
): Promise<Proposal | null> {
  const [row] = await findProposals(context, filter);
  return row ? new Proposal(row) : null;
}

export async function findClosing(context: Context, id: string): Promise<Closing | null> {
  const [row] = await findClosings(context, { id });
  return row ? new Closing(row) : null;
}

export async function pageProposals(
  context: Context,
  filter: RecordFilter,
  args: PageArgs,
): Promise<Connection<Proposal>> {
  return new ProposalConnection(
    await listProposals(context, filter, pageRequest(args)),
    (row) => new Proposal(row),
  );
}

export async function pageClosings(
  context: Context,
  filter: RecordFilter,
  args: PageArgs,
): Promise<Connection<Closing>> {
  return new ClosingConnection(
    await listClosings(context, filter, pageRequest(args)),
    (row) => new Closing(row),
  );
}
