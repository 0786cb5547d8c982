import type { RoughProblem, RoughSolver } from './rough-solver.js';

/** A coalition that firms join and leave, each in O(T log n): a binary tree pools the members' problems. */
export class TrialCoalition {
  private readonly nodes: RoughProblem[];
  private readonly nobody: RoughProblem;
  private isMember: boolean[];

  constructor(
    private readonly solver: RoughSolver,
    private readonly firms: readonly RoughProblem[],
  ) {
    this.nobody = solver.empty();
    this.nodes = [...firms.map(() => solver.empty()), ...firms.map(() => this.nobody)];
    this.isMember = firms.map(() => false);
  }

  members(): number[] {
    return [...this.firms.keys()].filter((firm) => this.isMember[firm]);
  }

  has(firm: number): boolean {
    return this.isMember[firm];
  }

  cost(): number {
    return this.solver.cost(this.nodes[1]);
  }

  reset(isMember: (firm: number) => boolean): void {
    this.isMember = this.firms.map((_, firm) => isMember(firm));
    this.firms.forEach((_, firm) => this.placeLeaf(firm));
    for (let node = this.firms.length - 1; node > 0; node--) this.repool(node);
  }

  toggle(firm: number): void {
    this.isMember[firm] = !this.isMember[firm];
    this.placeLeaf(firm);
    for (let node = (this.firms.length + firm) >> 1; node > 0; node >>= 1) this.repool(node);
  }

  private placeLeaf(firm: number): void {
    this.nodes[this.firms.length + firm] = this.isMember[firm] ? this.firms[firm] : this.nobody;
  }

  private repool(node: number): void {
    this.solver.poolInto(this.nodes[node], this.nodes[2 * node], this.nodes[2 * node + 1]);
  }
}
