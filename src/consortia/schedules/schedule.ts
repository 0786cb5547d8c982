import { CronExpressionParser } from 'cron-parser';
import type { Faults, FieldPath } from '../../platform/user-error.js';

const MAX_CRON_LENGTH = 200;
/** H stands for a random value, which each server would draw differently. */
const RANDOM_FIELD = /(?<![a-z])h(?![a-z])/i;

/**
 * Node takes many more three-letter names, each for one of its meanings: BST for Bangladesh, IST for India,
 * and EST for Panama, which has no summer time.
 */
const UNAMBIGUOUS_ABBREVIATIONS = /^(UTC|UCT|GMT|CET|EET|MET|WET|CAT|EAT|HST|JST|PRC|ROC|ROK)$/i;

export interface Schedule {
  readonly cron: string;
  readonly timeZone: string;
}

export interface ScheduleRequest {
  readonly cron: string;
  readonly timeZone?: string | null;
}

/** The `stored` schedule passes as it is, whatever an earlier release let in. */
export function validateSchedule(
  input: ScheduleRequest,
  stored: Schedule | null,
  path: FieldPath,
  faults: Faults,
): Schedule {
  const cron = input.cron.trim().split(/\s+/).join(' ');
  const timeZone = input.timeZone?.trim() ?? 'UTC';
  if (cron === stored?.cron && timeZone === stored.timeZone) return stored;
  const zoneFault = timeZoneFault(timeZone);
  if (zoneFault) faults.add([...path, 'timeZone'], 'INVALID', zoneFault);
  const fault = cronFault(cron);
  if (fault) faults.add([...path, 'cron'], 'INVALID', `${fault} For 06:00 every Monday, write "0 6 * * 1".`);
  return { cron, timeZone };
}

export function nextRun({ cron, timeZone }: Schedule, after = new Date()): Date {
  return CronExpressionParser.parse(cron, { tz: timeZone, currentDate: after }).next().toDate();
}

function cronFault(cron: string): string | null {
  const fieldCount = cron.split(' ').length;
  if (cron.length > MAX_CRON_LENGTH || !/^[\x20-\x7e]*$/.test(cron) || RANDOM_FIELD.test(cron))
    return 'This is not a cron expression.';
  if (!cron.startsWith('@') && fieldCount !== 5 && fieldCount !== 6)
    return 'A cron expression has five fields, or six with seconds first.';
  try {
    nextRun({ cron, timeZone: 'UTC' });
    return null;
  } catch (error) {
    return `This is not a cron expression that ever fires (${(error as Error).message}).`;
  }
}

function timeZoneFault(timeZone: string): string | null {
  if (!isTimeZone(timeZone))
    return 'This is not a time zone. Name one as Area/City, such as Europe/Madrid, or UTC.';
  if (/^[a-z]{3}$/i.test(timeZone) && !UNAMBIGUOUS_ABBREVIATIONS.test(timeZone))
    return `The abbreviation ${timeZone} is ambiguous. Name the time zone as Area/City, such as Europe/London or America/New_York.`;
  return null;
}

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return /^[a-z]/i.test(timeZone);
  } catch {
    return false;
  }
}

export function scheduleOf({
  cron,
  timeZone,
}: {
  cron: string | null;
  timeZone: string | null;
}): Schedule | null {
  return cron && timeZone ? { cron, timeZone } : null;
}
