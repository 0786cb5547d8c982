import type { Agreement } from '../../consortia/agreement.js';
import type { Answers } from '../../consortia/answers/answers.js';
import type { StoredAnalysis } from '../../consortia/answers/stored-analysis.js';
import type { AllocationMethod, CoalitionReport, Members } from '../../model/results.js';
import type { Exact } from '../../model/numbers/exact.js';
import { inBatches } from '../../platform/batch-loader.js';
import { firmAmount, type FirmAmount, type Member } from './member.js';

type MarginLoader = (report: CoalitionReport) => Promise<Exact | null>;

/** One analysis as a request reads it. It turns the model's positions into names, and batches what rows ask. */
export class AnalysisView {
  private loadReport: ((members: Members) => Promise<CoalitionReport>) | undefined;
  private readonly marginLoaders: Partial<Record<AllocationMethod, MarginLoader>> = {};

  constructor(
    readonly answers: Answers,
    readonly stored: StoredAnalysis,
    readonly agreement: Agreement | null,
  ) {}

  member(position: number): Member {
    const { id, name } = this.stored.labels.firms[position];
    return { firmId: id, name };
  }

  members(positions: Members = this.stored.summary.grandCoalition.members): Member[] {
    return positions.map((position) => this.member(position));
  }

  amounts(amounts: readonly Exact[], positions?: Members): FirmAmount[] {
    return this.members(positions).map((member, index) => firmAmount(member, amounts[index]));
  }

  /** Periods count from 1. */
  label(period: number): string {
    return this.stored.labels.periods[period - 1].label;
  }

  report(members: Members): Promise<CoalitionReport> {
    const { summary, memberIds } = this.stored;
    if (members.length === memberIds.length) return Promise.resolve(summary.grandCoalition);
    this.loadReport ??= inBatches((coalitions: readonly Members[]) =>
      this.answers.ask(this.stored, 'reportEach', coalitions),
    );
    return this.loadReport(members);
  }

  margin(report: CoalitionReport, method: AllocationMethod): Promise<Exact | null> {
    const load = (this.marginLoaders[method] ??= inBatches((reports: readonly CoalitionReport[]) =>
      this.answers.ask(
        this.stored,
        'marginsUnder',
        method,
        reports.map(({ members, cost }) => ({ members, cost })),
      ),
    ));
    return load(report);
  }
}
