import type { FieldRules } from './rule.js';

export const SETTLEMENT_RULES: FieldRules = {};
