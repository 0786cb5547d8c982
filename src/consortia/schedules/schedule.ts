import { CronExpressionParser } from 'cron-parser';
import type { Faults, FieldPath } from '../../platform/user-error.js';

const MAX_CRON_LENGTH = 200;
/** H stands for a random value, which each server would draw differently. */
const RANDOM_FIELD = /(?<![a-z])h(?![a-z])/i;

export interface Schedule {
  readonly cron: string;
  readonly timeZone: string;
}

export interface ScheduleRequest {
  readonly cron: string;
  readonly timeZone?: string | null;
}

export function validateSchedule(input: ScheduleRequest, path: FieldPath, faults: Faults): Schedule {
  const cron = input.cron.trim().split(/\s+/).join(' ');
  const timeZone = input.timeZone?.trim() ?? 'UTC';
  if (!isTimeZone(timeZone))
    faults.add([...path, 'timeZone'], 'INVALID', 'This is not a time zone, such as Europe/Madrid or UTC.');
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
