// Who may use each field. One that is not named here is refused to everyone.
// Routes are in routes.ts, and which rows exist for a caller is in ../scope.ts.
import { CONSORTIUM_RULES } from './consortia.js';
import { FILE_RULES } from './files.js';
import { KEY_RULES } from './keys.js';
import { keyless, open, type FieldRules, type Rule } from './rule.js';
import { SCENARIO_RULES } from './scenarios.js';
import { SETTLEMENT_RULES } from './settlements.js';

const COMMON_RULES: FieldRules = {
  PageInfo: open('hasNextPage endCursor'),
  UserError: keyless('field code message place'),
  DeletePayload: open('deletedId userErrors'),
};

export const FIELD_RULES = merge(
  COMMON_RULES,
  SCENARIO_RULES,
  FILE_RULES,
  CONSORTIUM_RULES,
  SETTLEMENT_RULES,
  KEY_RULES,
);

/** Several parts may add fields to one type, but no field has two rules. */
function merge(...parts: FieldRules[]): FieldRules {
  const table: Record<string, Record<string, Rule>> = {};
  for (const [type, rules] of parts.flatMap((part) => Object.entries(part))) {
    const twice = Object.keys(rules).find((field) => table[type]?.[field]);
    if (twice) throw new Error(`${type}.${twice} has two access rules.`);
    table[type] = { ...table[type], ...rules };
  }
  return table;
}
