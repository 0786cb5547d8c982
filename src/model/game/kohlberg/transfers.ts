import { gcd } from '../../numbers/gcd.js';
import { coalitionTotals } from './coalition-totals.js';

/** A basis of the transfers between players that leave every coalition shown to be balanced as it is. */
export class Transfers {
  private readonly totals: ((mask: number) => bigint)[] = [];

  private constructor(private readonly basis: readonly (readonly bigint[])[]) {}

  /** From the first player to each of the others. */
  static among(playerCount: number): Transfers {
    const players = Array.from({ length: playerCount }, (_, player) => player);
    return new Transfers(
      players.slice(1).map((to) => players.map((player) => BigInt(player === to) - BigInt(player === 0))),
    );
  }

  get count(): number {
    return this.basis.length;
  }

  /** What each transfer adds to the coalition's charge. */
  effectsOn(mask: number): bigint[] {
    return this.basis.map((transfer) =>
      transfer.reduce((total, amount, player) => ((mask >> player) & 1 ? total + amount : total), 0n),
    );
  }

  /** False just where the balanced coalitions span this one. */
  affect(mask: number): boolean {
    return this.basis.some(
      (transfer, index) => (this.totals[index] ??= coalitionTotals(transfer))(mask) !== 0n,
    );
  }

  /** The transfer made of these multiples of the basis. */
  combine(multiples: readonly bigint[]): bigint[] {
    return this.basis[0].map((_, player) =>
      this.basis.reduce((total, transfer, index) => total + transfer[player] * multiples[index], 0n),
    );
  }

  /** Those that leave one more coalition as it is. */
  sparing(mask: number): Transfers {
    const effects = this.effectsOn(mask);
    const used = effects.findIndex((effect) => effect !== 0n);
    if (used < 0) return this;
    const offset = this.basis.map((transfer, index) =>
      transfer.map((amount, player) => amount * effects[used] - this.basis[used][player] * effects[index]),
    );
    return new Transfers(
      offset.toSpliced(used, 1).map((transfer) => {
        const divisor = transfer.reduce((common, amount) => gcd(common, amount));
        return transfer.map((amount) => amount / divisor);
      }),
    );
  }
}
