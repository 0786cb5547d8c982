import type { Members } from '../results.js';

export function grandMask(playerCount: number): number {
  return (1 << playerCount) - 1;
}

export function toMask(members: Members): number {
  return members.reduce((mask, player) => mask | (1 << player), 0);
}

export function toMembers(mask: number): number[] {
  const members: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) members.push(31 - Math.clz32(rest & -rest));
  return members;
}

export function sizeOf(mask: number): number {
  const pairs = mask - ((mask >> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}

/** Orders coalitions by size, then in firm order: the first player in which two differ is in the earlier. */
export function compareCoalitions(a: number, b: number): number {
  const difference = a ^ b;
  if (difference === 0) return 0;
  return sizeOf(a) - sizeOf(b) || (a & difference & -difference ? -1 : 1);
}
