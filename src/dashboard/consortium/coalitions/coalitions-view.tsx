import type { ReactElement } from 'react';
import { Tabs } from '../../ui/tabs.js';
import type { ResultProps } from '../consortium.js';
import { PickedCoalition } from './picked-coalition.js';
import { TightestCoalitions } from './tightest-coalitions.js';

export function CoalitionsView(props: ResultProps): ReactElement {
  return (
    <Tabs
      isInner
      label="Coalitions"
      base={`/consortia/${props.consortium.id}/coalitions`}
      views={[
        { path: '', name: 'Tightest first', content: <TightestCoalitions {...props} /> },
        { path: '/pick', name: 'Pick firms', content: <PickedCoalition {...props} /> },
      ]}
    />
  );
}
