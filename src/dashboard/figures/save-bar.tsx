import { useMemo, type ReactElement } from 'react';
import { useAction } from '../api/hooks.js';
import { counted } from '../format/numbers.js';
import { dateAndTime } from '../format/time.js';
import { EffectiveAtField, parseEffectiveAt } from '../ui/effective-at.js';
import { Field } from '../ui/fields.js';
import { FormDialog } from '../ui/form-dialog.js';
import type { FormText } from '../ui/form.js';
import { Notice } from '../ui/notice.js';
import { Findings, Problem } from '../ui/problem.js';
import { listChanges, listEdits, placeOf } from './changes.js';
import type { Editor } from './editor.js';
import { saveChanges, scheduleEdits } from './save.js';

const MOST_LISTED = 3;

/** With unsaved edits it sticks to the foot of the window, so a tall grid cannot push it out of sight. */
export function SaveBar({ editor }: { editor: Editor }): ReactElement {
  const { values, draft, setMessage } = editor;
  const edits = useMemo(() => listEdits(draft, values), [draft, values]);
  const changes = useMemo(() => listChanges(values, draft, edits), [values, draft, edits]);
  const namesProduct = editor.scenario.products.length > 1;
  const faulty = edits.flatMap((edit) => ('fault' in edit.entry ? { ...edit, fault: edit.entry.fault } : []));
  const gaps = changes.flatMap((change) =>
    change.gaps.map((gap) => `${placeOf(values, change, namesProduct)}: ${gap}`),
  );
  const isReady = edits.length > 0 && faulty.length === 0 && gaps.length === 0;

  async function store(send: () => Promise<boolean>, done: string): Promise<void> {
    setMessage('');
    if (!(await send())) return;
    // The old values would show for a moment if the draft were cleared first.
    await editor.reload();
    editor.settle(draft);
    setMessage(done);
  }

  const save = useAction(() =>
    store(() => saveChanges(editor, changes), `${counted(edits.length, 'value')} saved.`),
  );

  function schedule(text: FormText): Promise<void> {
    const effectiveAt = parseEffectiveAt(text)!;
    return store(
      () => scheduleEdits(editor, edits, { effectiveAt, note: text('note') || null }),
      `${counted(edits.length, 'value')} will take effect on ${dateAndTime(effectiveAt)}.`,
    );
  }

  function discard(): void {
    editor.change(() => new Map());
    save.reset();
    setMessage('Your edits are discarded. Undo brings them back.');
  }

  return (
    <div className={edits.length > 0 || editor.message ? 'save-bar sticky no-print' : 'save-bar no-print'}>
      <Problem error={save.error} />
      {faulty.length > 0 && (
        <Notice tone="error" title={`Mend ${counted(faulty.length, 'cell')} before saving`}>
          <Findings
            lines={faulty
              .slice(0, MOST_LISTED)
              .map((edit) => `${placeOf(values, edit, namesProduct)}: ${edit.fault}`)}
          />
        </Notice>
      )}
      <div className="actions">
        <button
          className="primary"
          aria-disabled={!isReady || save.isPending}
          onClick={() => isReady && !save.isPending && save.mutate()}
        >
          {edits.length > 0 ? `Save ${counted(edits.length, 'change')}` : 'Save'}
        </button>
        {isReady && (
          <FormDialog
            opener="Save for later…"
            title="Let these changes take effect later"
            submit="Save for later"
            onSubmit={schedule}
          >
            <EffectiveAtField required />
            <Field label="Note" name="note" />
          </FormDialog>
        )}
        {editor.undo && <button onClick={editor.undo}>Undo</button>}
        {draft.size > 0 && <button onClick={discard}>Discard</button>}
        <span role="status">
          {save.isPending ? 'Saving…' : editor.message}
          {gaps.length > 0 && ` Before saving, for ${gaps[0]}`}
          {gaps.length > 1 && ` Then ${counted(gaps.length - 1, 'more gap')} to fill.`}
        </span>
      </div>
    </div>
  );
}
