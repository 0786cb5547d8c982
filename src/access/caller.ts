export const ROLES = ['ADMIN', 'PLANNER', 'VIEWER', 'FIRM'] as const;
export type Role = (typeof ROLES)[number];

/** Who asks. */
export interface Caller {
  /** Null for LOTSHARE_ADMIN_KEY, the command line and the server itself, which have no stored key. */
  readonly keyId: string | null;
  readonly name: string;
  readonly role: Role;
  readonly firmId: string | null;
  /** The scenarios that exist for this caller. Null for all. */
  readonly scenarioIds: readonly string[] | null;
  readonly expiresAt: Date | null;
}

export function unconfinedAdmin(name: string): Caller {
  return { keyId: null, name, role: 'ADMIN', firmId: null, scenarioIds: null, expiresAt: null };
}
