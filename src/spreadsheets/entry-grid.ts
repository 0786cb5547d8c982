import { MEASURES, type Measure } from '../model/inputs.js';
import { describePlace, quote, type Findings } from './findings.js';
import { MEASURE_NAMES } from './measure-names.js';
import { placeOf, type Entry } from './tables/table.js';

/** Files the entries by firm, measure and period, and refuses two for one place. A null period stands for all. */
export class EntryGrid {
  private readonly slots: (Entry | undefined)[];
  private lastDuplicate: Entry | undefined;

  constructor(
    firmCount: number,
    private readonly periodCount: number,
    private readonly findings: Findings,
  ) {
    this.slots = new Array<Entry | undefined>(firmCount * MEASURES.length * (periodCount + 1));
  }

  add(entry: Entry, firm: number, period: number | null): void {
    const slot = this.slotOf(firm, entry.measure, period);
    const earlier = this.slots[slot];
    const isRepeat =
      earlier && (earlier.table === entry.table || (earlier.value !== null && entry.value !== null));
    if (isRepeat) this.refuseDuplicate(entry, earlier);
    else if (earlier?.value == null) this.slots[slot] = entry;
  }

  /** The period's own entry, else the firm's constant one. An entry with a value goes before an empty one. */
  find(firm: number, measure: Measure, period: number): Entry | undefined {
    const own = this.slots[this.slotOf(firm, measure, period)];
    const constant = this.slots[this.slotOf(firm, measure, null)];
    if (own?.value == null) return constant?.value == null ? (own ?? constant) : constant;
    if (constant?.value != null && constant.value !== own.value) {
      this.findings.fault(
        placeOf(own),
        `This ${MEASURE_NAMES[measure]} differs from the firm's constant one (${describePlace(placeOf(constant))}). Keep one of them.`,
        'DUPLICATE',
      );
    }
    return own;
  }

  private slotOf(firm: number, measure: Measure, period: number | null): number {
    return (
      (firm * MEASURES.length + MEASURES.indexOf(measure)) * (this.periodCount + 1) +
      (period ?? this.periodCount)
    );
  }

  /** Once for a row, however many of its cells repeat. */
  private refuseDuplicate(entry: Entry, earlier: Entry): void {
    const { table, row, column } = entry;
    if (this.lastDuplicate?.table === table && this.lastDuplicate.row === row) return;
    this.lastDuplicate = entry;

    const isSameRow = earlier.table === table && earlier.row === row;
    const [where, remedy] =
      earlier.table !== table
        ? [describePlace(placeOf(earlier)), 'Remove one, or choose what to read with the sheets option.']
        : isSameRow
          ? [`column ${quote(earlier.column.header)}`, 'Remove one of the columns, or correct its header.']
          : [`row ${earlier.row}`, 'Remove one of the rows, or join them into one.'];
    const when = entry.period === null ? '' : ` for period ${quote(entry.period)}`;
    this.findings.fault(
      placeOf({ table, row, column: isSameRow ? column : (table.keys.period ?? table.firm) }),
      `A duplicate: ${quote(entry.firm)} already has a ${MEASURE_NAMES[entry.measure]}${when} in ${where}. ${remedy}`,
      'DUPLICATE',
    );
  }
}
