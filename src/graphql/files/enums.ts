import {
  ACROSS_CHOICES,
  COLUMN_ROLES,
  DUPLICATES_RULES,
  NEGATIVE_DEMAND_RULES,
  PERIOD_LENGTHS,
} from '../../spreadsheets/import-options.js';
import { enumOf } from '../enums.js';

export const PeriodLengthEnum = enumOf(
  'PeriodLength',
  PERIOD_LENGTHS,
  'How long a period is. A week starts on Monday.',
);

export const NegativeDemandRuleEnum = enumOf(
  'NegativeDemandRule',
  NEGATIVE_DEMAND_RULES,
  "What to do where a period's returns exceed its orders.",
);

export const DuplicatesRuleEnum = enumOf(
  'DuplicatesRule',
  DUPLICATES_RULES,
  'What to do with rows of one firm, product and period that no other column tells apart.',
);

export const AcrossEnum = enumOf(
  'Across',
  ACROSS_CHOICES,
  'What the headers name, where each of several columns holds a series.',
);

export const ColumnRoleEnum = enumOf(
  'ColumnRole',
  Object.fromEntries(COLUMN_ROLES.map((role) => [role.replace(/[A-Z]/g, '_$&').toUpperCase(), role])),
  'What a column is read as. A role with a field in ColumnsInput can be set there.',
  {
    MEASURE: 'Says what each row holds, such as demand or a cost.',
    VALUE: "The number of a row's measure.",
    SERIES: 'The numbers of the period, firm or product that heads it.',
  },
);
