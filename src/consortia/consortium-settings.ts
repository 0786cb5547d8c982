import type { AnalysisDepth } from '../model/analysis/depth.js';
import { Prisma, type Consortium } from '../platform/database/generated/client.js';
import { Faults } from '../platform/user-error.js';
import type { ScenarioEdit } from '../scenarios/edit-scenario.js';
import { validateName } from '../platform/names.js';
import { validateAgreement, type Agreement } from './agreement.js';
import { inputHashesOf } from './solutions/input-hashes.js';
import { checkWork } from './computations/limits.js';
import { scheduleOf, validateSchedule, type ScheduleRequest } from './schedules/schedule.js';

/** All that a user decides about a consortium. */
export interface ConsortiumSettings {
  readonly name: string;
  readonly firmIds: readonly string[];
  readonly depth: AnalysisDepth;
  readonly recomputeOnChange: boolean;
  /** From its members: it does not exist for a FIRM key. */
  readonly isHidden: boolean;
  readonly schedule: ScheduleRequest | null;
  readonly agreement: Agreement | null;
}

type Columns = Pick<
  Consortium,
  'name' | 'depth' | 'recomputeOnChange' | 'isHidden' | 'cron' | 'timeZone' | 'agreedMethod' | 'inputHash'
> & {
  agreedWeights: Record<string, string> | typeof Prisma.DbNull;
};

/** Checks settings as a whole, and gives what to store. The members come back in firm order. */
export function validateConsortiumSettings(
  edit: ScenarioEdit,
  given: ConsortiumSettings,
  before?: Consortium,
): { columns: Columns; memberIds: string[] } {
  const { depth, recomputeOnChange, isHidden, agreement } = given;
  const faults = new Faults();
  const name = validateName(given.name, ['input', 'name'], faults);
  const stored = before ? scheduleOf(before) : null;
  const schedule = given.schedule && validateSchedule(given.schedule, stored, ['input', 'schedule'], faults);
  const members = validateMemberFirms(edit, given.firmIds, faults);
  faults.rejectIfAny();

  checkWork(edit, depth, members.length, ['input', 'depth']);
  const memberIds = members.map(({ id }) => id);
  const { inputHash, isExhaustive } = inputHashesOf(
    { ...edit, periodCount: edit.periods.length },
    depth,
    members,
  );
  const columns = {
    name,
    depth,
    recomputeOnChange,
    isHidden,
    inputHash,
    cron: schedule?.cron ?? null,
    timeZone: schedule?.timeZone ?? null,
    agreedMethod: agreement?.method ?? null,
    agreedWeights: (agreement && validateAgreement(agreement, memberIds, isExhaustive)) ?? Prisma.DbNull,
  };
  return { columns, memberIds };
}

function validateMemberFirms(
  { firms }: ScenarioEdit,
  firmIds: readonly string[],
  faults: Faults,
): ScenarioEdit['firms'] {
  const path = ['input', 'firmIds'];
  if (firmIds.length === 0) faults.add(path, 'INVALID', 'A consortium needs at least one firm.');
  const known = new Set(firms.map(({ id }) => id));
  const chosen = new Set<string>();
  firmIds.forEach((id, index) => {
    if (!known.has(id)) faults.add([...path, index], 'NOT_FOUND', 'This scenario has no such firm.');
    else if (chosen.has(id)) faults.add([...path, index], 'DUPLICATE', 'This firm is in the list twice.');
    chosen.add(id);
  });
  return firms.filter(({ id }) => chosen.has(id));
}

/** The settings as the audit trail shows them. */
export function auditedSettings(
  consortium: Consortium,
  memberIds: readonly string[],
): Record<string, string | boolean | null> {
  const { name, depth, recomputeOnChange, isHidden, cron, timeZone, agreedMethod, agreedWeights } =
    consortium;
  const firmIds = memberIds.toSorted().join();
  return {
    name,
    firmIds,
    depth,
    recomputeOnChange,
    // Most are visible, and their entries need not say so.
    isHidden: isHidden || null,
    cron,
    timeZone,
    agreedMethod,
    agreedWeights: agreedWeights === null ? null : JSON.stringify(agreedWeights),
  };
}
