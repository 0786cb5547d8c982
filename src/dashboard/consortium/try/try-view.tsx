import type { ReactElement } from 'react';
import { Tabs } from '../../ui/tabs.js';
import type { ResultProps } from '../consortium.js';
import { NotEnumerated } from '../not-enumerated.js';
import { TryShares } from './try-shares.js';
import { TryWeights } from './try-weights.js';

export function TryView(props: ResultProps): ReactElement {
  const weights = props.analysis.isExhaustive ? (
    <TryWeights {...props} />
  ) : (
    <NotEnumerated {...props}>
      The weights belong to the extended Owen method, which needs them all. You can still type shares.
    </NotEnumerated>
  );
  return (
    <Tabs
      isInner
      label="Try a split"
      base={`/consortia/${props.consortium.id}/try`}
      views={[
        { path: '', name: 'Type shares', content: <TryShares {...props} /> },
        { path: '/weights', name: 'Move the weights', content: weights },
      ]}
    />
  );
}
