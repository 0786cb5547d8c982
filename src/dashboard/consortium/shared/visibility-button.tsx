import type { ReactElement } from 'react';
import { ActionButton } from '../../ui/action-button.js';
import type { ConsortiumProps } from './consortium.js';
import { updateConsortium } from './update-consortium.js';

export function VisibilityButton({ consortium: { id, isHidden } }: ConsortiumProps): ReactElement {
  return (
    <ActionButton act={() => updateConsortium(id, { isHidden: !isHidden })}>
      {isHidden ? 'Show to members' : 'Hide from members'}
    </ActionButton>
  );
}
