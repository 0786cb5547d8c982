import { InvalidArgumentError, type Command } from 'commander';
import { BACKLOG_RULES } from '../../model/lot-sizing/situation.js';
import {
  ACROSS_CHOICES,
  DATE_ORDERS,
  DECIMAL_SEPARATORS,
  DELIMITERS,
  DUPLICATES_RULES,
  NAMED_ROLES,
  NEGATIVE_DEMAND_RULES,
  PERIOD_LENGTHS,
  PERIOD_ORDERS,
  TOTALS_RULES,
  type Cost,
  type ImportOptions,
} from '../../spreadsheets/import-options.js';
import { choiceOption } from './choice-option.js';

type SameNamed = Omit<ImportOptions, 'sheets' | 'columns' | 'ignoredColumns' | 'costs'>;

export interface FileFlags extends SameNamed, Partial<Record<Cost, string>> {
  readonly name?: string;
  readonly costs?: string;
  readonly sheet?: string[];
  readonly column?: ImportOptions['columns'];
  readonly ignoreColumn?: string[];
}

/** The flags that say how to read a file, which `solve` and `import` share. */
export function addFileFlags(command: Command): Command {
  return command
    .optionsGroup('What the file leaves out:')
    .option('--name <name>', "the scenario's name (default: the file's)")
    .option('--costs <file>', "a second file with each firm's costs")
    .option('--setup-cost <amount>', 'cost of one order, for all firms')
    .option('--purchase-cost <amount>', 'price of one unit, for all firms')
    .option('--holding-cost <amount>', 'cost of holding one unit for one period, for all firms')
    .option('--backlog-cost <amount>', 'cost of owing one unit for one period, for all firms')
    .addOption(choiceOption('--backlog-rule <rule>', 'when backlog is charged', BACKLOG_RULES))
    .option('--currency <code>', 'an ISO 4217 code, such as EUR')
    .optionsGroup('Where the file is ambiguous:')
    .addOption(choiceOption('--decimal-separator <sign>', 'what starts the decimals', DECIMAL_SEPARATORS))
    .addOption(choiceOption('--date-order <order>', 'how to read 01/02/2027', DATE_ORDERS))
    .addOption(choiceOption('--period-order <order>', "time order, or the file's own", PERIOD_ORDERS))
    .addOption(
      choiceOption(
        '--period-length <length>',
        'sum dates into periods this long, or say how long numbered ones are',
        PERIOD_LENGTHS,
      ),
    )
    .addOption(
      choiceOption(
        '--negative-demand <rule>',
        "where a period's returns exceed its orders",
        NEGATIVE_DEMAND_RULES,
      ),
    )
    .addOption(
      choiceOption(
        '--duplicates <rule>',
        'for rows of one period that no other column tells apart',
        DUPLICATES_RULES,
      ),
    )
    .addOption(
      choiceOption(
        '--across <what>',
        'what heads the columns of demand, where there are several',
        ACROSS_CHOICES,
      ),
    )
    .addOption(choiceOption('--delimiter <sign>', 'what parts the cells', DELIMITERS))
    .addOption(
      choiceOption('--totals <rule>', 'what to do with a firm or period named "Total"', TOTALS_RULES),
    )
    .option('--encoding <name>', 'such as windows-1250 or shift_jis')
    .option('--sheet <name>', 'a sheet to read (repeatable; default: all visible ones)', collect)
    .option('--column <role=header>', 'the column for a role, such as demand=Cartons (repeatable)', addColumn)
    .option('--ignore-column <header>', 'a column to pass over (repeatable)', collect);
}

export function toImportOptions(flags: FileFlags): ImportOptions {
  const { backlogRule, currency, decimalSeparator, dateOrder, periodOrder, delimiter, totals, encoding } =
    flags;
  const { periodLength, negativeDemand, duplicates, across } = flags;
  const { setupCost, purchaseCost, holdingCost, backlogCost } = flags;
  return {
    ...{ backlogRule, currency, decimalSeparator, dateOrder, periodOrder, delimiter, totals, encoding },
    ...{ periodLength, negativeDemand, duplicates, across },
    sheets: flags.sheet,
    columns: flags.column,
    ignoredColumns: flags.ignoreColumn,
    costs: { setupCost, purchaseCost, holdingCost, backlogCost },
  };
}

/** Messages speak of "the date order option", as the API does. Here that is `--date-order`. */
export function nameFlags(message: string): string {
  return message
    .replace(/ in (?=the (?:ignored )?columns option)/g, ' with ')
    .replace(
      /\b([Ss])et the ([a-z ]+?) option to ([A-Z]+)\b/g,
      (_, initial: string, name: string, value: string) =>
        `${initial === 'S' ? 'Add' : 'add'} ${flagOf(name)} ${value.toLowerCase()}`,
    )
    .replace(/(?<=--period-length day), WEEK, MONTH or QUARTER/, ', week, month or quarter')
    .replace(
      /the (decimal separator|date order|period order|period length|negative demand|encoding|totals|duplicates|across|sheets|columns) option/gi,
      (_, name: string) => flagOf(name),
    )
    .replace('the ignored columns option', '--ignore-column')
    .replace(/one (\w+) cost for all firms as an option/, 'one for all firms with --$1-cost');
}

function flagOf(option: string): string {
  return `--${option.replace(' ', '-').replace(/^(sheet|column)s$/, '$1')}`;
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function addColumn(text: string, earlier: ImportOptions['columns']): ImportOptions['columns'] {
  const [, written = '', header] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  const role = NAMED_ROLES.find((each) => each.toLowerCase() === written.toLowerCase().replace(/[-_ ]/g, ''));
  if (!role)
    throw new InvalidArgumentError(`Write ROLE=HEADER, with a role among ${NAMED_ROLES.join(', ')}.`);
  return { ...earlier, [role]: header };
}
