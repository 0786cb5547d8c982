import { StartupError } from '../platform/startup-error.js';

/** Why a backup or a restore did not happen, in one line for the operator. */
export class BackupError extends StartupError {
  override name = 'BackupError';
}

export function damaged(): BackupError {
  return new BackupError('The backup is cut short or damaged. Nothing was restored.');
}

export function fromNewerRelease(): BackupError {
  return new BackupError('The backup comes from a newer release of Lotshare: upgrade, then restore it.');
}
