import type { ReactElement } from 'react';
import { TIME_ZONE } from '../format/time.js';
import { Field } from './fields.js';
import type { FormText } from './form.js';

/** The time at which a change takes effect. Unless it is required, empty means now. */
export function EffectiveAtField({
  label = 'Takes effect at',
  required,
}: {
  label?: string;
  required?: boolean;
}): ReactElement {
  return (
    <Field
      label={label}
      name="effectiveAt"
      type="datetime-local"
      max="9999-12-31T23:59"
      required={required}
      hint={`${required ? '' : 'Left empty, it takes effect at once. '}In your time zone, ${TIME_ZONE}.`}
    />
  );
}

export function parseEffectiveAt(text: FormText): string | null {
  return text('effectiveAt') ? new Date(text('effectiveAt')).toISOString() : null;
}
