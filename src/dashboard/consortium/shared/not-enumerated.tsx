import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { quantity } from '../../format/numbers.js';
import { useViewer } from '../../session/viewer.js';
import { Notice } from '../../ui/notice.js';
import type { ResultProps } from './consortium.js';

const MOST_FIRMS = 25;

/** For a view that needs every coalition, of a result that did not go through them. */
export function NotEnumerated({
  consortium,
  analysis,
  children,
}: ResultProps & { children: string }): ReactElement {
  const { canPlan } = useViewer();
  const count = analysis.members.length;
  const isPossible = count <= MOST_FIRMS;
  const remedy = isPossible
    ? `check every group for up to ${MOST_FIRMS} firms`
    : `form a consortium of up to ${MOST_FIRMS} firms`;
  const address = isPossible
    ? `/consortia/${consortium.id}/settings`
    : `/scenarios/${consortium.scenario.id}`;
  return (
    <Notice
      title={
        isPossible
          ? 'This result did not check every group of firms that could leave'
          : `${quantity(count)} firms can form too many groups to check each one`
      }
    >
      {children} To change that,{' '}
      {canPlan ? <Link href={address}>{remedy}</Link> : `ask a planner to ${remedy}`}.
    </Notice>
  );
}
