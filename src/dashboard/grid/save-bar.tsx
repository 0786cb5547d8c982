import type { ReactElement, ReactNode } from 'react';

import { Fault, Rejection } from '../api/errors.js';
import { graphql } from '../api/graphql.js';
import { useAction } from '../api/hooks.js';
import { mutate } from '../api/request.js';
import { counted, plainNumber } from '../format/numbers.js';
import { dateAndTime, TIME_ZONE } from '../format/time.js';
import { Field } from '../ui/fields.js';
import { FormDialog } from '../ui/form-dialog.js';
import type { FormText } from '../ui/form.js';
import { Notice } from '../ui/notice.js';
import { Problem } from '../ui/problem.js';
import type { DraftState } from './draft.js';
import type { Edit, Values } from './values.js';

const MOST_FAULTS_LISTED = 5;

const SaveValues = graphql(
  `
    mutation SaveValues($input: UpdateFirmPeriodsInput!) {
      result: updateFirmPeriods(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);
const ScheduleValues = graphql(
  `
    mutation ScheduleValues($input: ScheduleChangeInput!) {
      result: scheduleChange(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

interface Props {
  values: Values;
  edits: Edit[];
  state: DraftState;
  reload: () => Promise<unknown>;
  message: string;
  onMessage: (message: string) => void;
  /** The grid. The buttons stand above it, where a tall one cannot push them out of sight. */
  children: ReactNode;
}

export function SaveBar({ values, edits, state, reload, message, onMessage, children }: Props): ReactElement {
  const faulty = edits.flatMap(({ key, place, entry }) =>
    'fault' in entry ? { key, place, fault: entry.fault } : [],
  );
  const isReady = edits.length > 0 && faulty.length === 0;
  const changes = (): { firmId: string; period: number }[] =>
    edits.map(({ firmId, period, series, entry }) => ({
      firmId,
      period,
      [series]: 'value' in entry ? entry.value : null,
    }));

  /** The server's faults name a place in the list of changes, which leads back to the cell. */
  async function markFaults(error: unknown): Promise<void> {
    if (!(error instanceof Rejection)) throw error;
    if (error.faults[0].code === 'CONFLICT') {
      await reload();
      throw new Error(
        'Someone else has changed this scenario. The grid now shows their values under your edits. Check them, and save again.',
      );
    }
    const marks = error.faults.flatMap(({ field, message: fault }) => {
      const edit = field?.[1] === 'changes' ? edits[Number(field[2])] : undefined;
      return edit && 'value' in edit.entry
        ? [[edit.key, { text: plainNumber(edit.entry.value), fault }] as const]
        : [];
    });
    if (marks.length === 0) throw error;
    state.change((draft) => new Map([...draft, ...marks]));
  }

  async function store(sending: Promise<unknown>, done: string): Promise<void> {
    onMessage('');
    await sending.then(async () => {
      // The old values would show for a moment if the draft went first.
      await reload();
      state.settle(state.draft);
      onMessage(done);
    }, markFaults);
  }

  const save = useAction(() =>
    store(
      mutate(SaveValues, {
        input: { scenarioId: values.id, expectedRevision: values.revision, changes: changes() },
      }),
      `${counted(edits.length, 'value')} saved.`,
    ),
  );

  function schedule(text: FormText): Promise<void> {
    const effectiveAt = new Date(text('at')).toISOString();
    const input = { scenarioId: values.id, effectiveAt, note: text('note') || null, changes: changes() };
    return store(
      mutate(ScheduleValues, { input }),
      `${counted(edits.length, 'value')} scheduled for ${dateAndTime(effectiveAt)}.`,
    );
  }

  function discard(): void {
    state.change(() => new Map());
    save.reset();
    onMessage('Your edits are discarded. Undo brings them back.');
  }

  return (
    <>
      <div className="actions no-print">
        <button
          className="primary"
          aria-disabled={!isReady || save.isPending}
          onClick={() => isReady && !save.isPending && save.mutate()}
        >
          {edits.length > 0 ? `Save ${counted(edits.length, 'change')}` : 'Save'}
        </button>
        <FormDialog
          opener="Schedule…"
          disabled={!isReady}
          title="Schedule these changes"
          submit="Schedule"
          onSubmit={schedule}
        >
          <Field
            label="Takes effect at"
            name="at"
            type="datetime-local"
            required
            hint={`In your time zone, ${TIME_ZONE}.`}
          />
          <Field label="Note" name="note" />
        </FormDialog>
        <button disabled={!state.undo} onClick={state.undo}>
          Undo
        </button>
        <button disabled={state.draft.size === 0} onClick={discard}>
          Discard
        </button>
        {faulty.length > 0 && (
          <span className="badge bad">{counted(faulty.length, 'cell')} to mend, listed below</span>
        )}
        <span role="status">{save.isPending ? 'Saving…' : message}</span>
      </div>
      <Problem error={save.error} />
      {children}
      {faulty.length > 0 && (
        <Notice tone="error" title={`Mend ${counted(faulty.length, 'cell')} before saving`}>
          <ul className="findings">
            {faulty.slice(0, MOST_FAULTS_LISTED).map(({ key, place, fault }) => (
              <li key={key}>
                {place}: {fault}
              </li>
            ))}
          </ul>
        </Notice>
      )}
    </>
  );
}
