import type { CSSProperties, ReactElement } from 'react';
import type { Money } from '../../format/numbers.js';

interface RangeProps {
  least: string;
  most: string;
  share: string;
  money: Money;
  /** Of the longest amount in the table, so that the strips line up. */
  letters: number;
}

export function RangeStrip({ least, most, share, money, letters }: RangeProps): ReactElement {
  const [low, high, at] = [least, most, share].map(Number);
  // The share is rounded, so it is outside only where the amounts as shown say so.
  const side =
    at < low && money(share) !== money(least)
      ? 'below'
      : at > high && money(share) !== money(most)
        ? 'above'
        : null;
  const part = high > low ? Math.min(1, Math.max(0, (at - low) / (high - low))) : 0.5;
  return (
    <div className="range" style={{ '--amount': `${letters}ch` } as CSSProperties}>
      <span>{money(least)}</span>
      <span className="unseen"> to </span>
      {side ? (
        <span className="badge bad">Share is {side}</span>
      ) : (
        <span className="track">
          <i style={{ left: `${part * 100}%` }} />
        </span>
      )}
      <span>{money(most)}</span>
    </div>
  );
}

export function SavingBar({ part }: { part: number }): ReactElement {
  return <div className="bar" style={{ width: `${Math.min(1, Math.max(0, part || 0)) * 100}%` }} />;
}
