const MODULUS = 2 ** 31 - 1;
const MULTIPLIER = 48271;
const SEED = 20260101;

/** Draws a whole number from 0 up to, but not including, the bound. */
export type Draw = (bound: number) => number;

/** Park and Miller's generator from a fixed seed: equal inputs must give equal analyses. */
export function seededRandom(): Draw {
  let state = SEED;
  return (bound) => {
    state = (state * MULTIPLIER) % MODULUS;
    return Math.floor((state / MODULUS) * bound);
  };
}

export function shuffle(items: number[], draw: Draw): void {
  for (let last = items.length - 1; last > 0; last--) {
    const other = draw(last + 1);
    [items[last], items[other]] = [items[other], items[last]];
  }
}
