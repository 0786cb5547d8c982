import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { dateAndTime, TIME_ZONE } from '../../format/time.js';
import { useViewer } from '../../session/viewer.js';
import { Choice, Field, Tick } from '../../ui/fields.js';
import { Form, type FormText } from '../../ui/form.js';
import { Section } from '../../ui/section.js';
import type { ConsortiumProps } from '../shared/consortium.js';
import { updateConsortium } from '../shared/update-consortium.js';

const CUSTOM = 'custom';

/** By cron expression. */
const PRESETS: Record<string, string> = {
  '': 'Never',
  '0 6 * * *': 'Every day at 06:00',
  '0 6 * * 1': 'Every Monday at 06:00',
  '0 6 1 * *': 'On the first of the month at 06:00',
};

export function Recomputing({ consortium }: ConsortiumProps): ReactElement {
  const { canPlan } = useViewer();
  const { schedule, recomputeOnChange, scenario } = consortium;
  return (
    <Section
      title="When the answer is computed again"
      lead={
        <>
          To enter figures that take effect later, such as next year’s prices, see{' '}
          <Link href={`/scenarios/${scenario.id}/scheduled`}>scheduled changes</Link>.
        </>
      }
    >
      <p className="finding">
        {recomputeOnChange
          ? 'A new result follows every edit.'
          : 'An edit only marks the result as out of date.'}{' '}
        {schedule ? (
          <>
            It is next computed on <strong>{dateAndTime(schedule.nextRunAt)}</strong>, your time.
          </>
        ) : (
          ''
        )}
      </p>
      {canPlan && <ScheduleForm consortium={consortium} />}
    </Section>
  );
}

function ScheduleForm({ consortium: { id, schedule, recomputeOnChange } }: ConsortiumProps): ReactElement {
  const [preset, setPreset] = useState(!schedule ? '' : schedule.cron in PRESETS ? schedule.cron : CUSTOM);

  const save = (text: FormText): Promise<unknown> =>
    updateConsortium(id, {
      recomputeOnChange: text('onChange') !== '',
      schedule:
        preset === ''
          ? null
          : { cron: preset === CUSTOM ? text('cron') : preset, timeZone: text('timeZone') },
    });

  return (
    <Form submit="Save the timing" done="Saved." onSubmit={save}>
      <Tick label="Compute it again after every edit" name="onChange" defaultChecked={recomputeOnChange} />
      <div className="fields">
        <Choice
          label="Also at set times"
          options={{ ...PRESETS, [CUSTOM]: 'Other times, as a cron expression' }}
          value={preset}
          onChange={(event) => setPreset(event.target.value)}
        />
        {preset === CUSTOM && (
          <Field
            label="Cron expression"
            name="cron"
            required
            defaultValue={schedule?.cron}
            hint="Minute, hour, day, month and weekday, such as 30 7 * * 1-5."
          />
        )}
        {preset !== '' && (
          <Field
            label="Time zone"
            name="timeZone"
            required
            defaultValue={schedule?.timeZone ?? TIME_ZONE}
            hint="Such as Europe/Madrid."
          />
        )}
      </div>
    </Form>
  );
}
