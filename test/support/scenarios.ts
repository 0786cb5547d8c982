/** Small enough to check by hand. */
export function smallScenario(name = 'Three shops') {
  return {
    name,
    currency: 'EUR',
    periods: ['Jan', 'Feb', 'Mar', 'Apr'],
    firms: [
      {
        name: 'North',
        demand: [20, 10, 30, 5],
        setupCost: [90],
        purchaseCost: [4],
        holdingCost: [2],
        backlogCost: [5],
      },
      {
        name: 'South',
        demand: [15, 25, 10, 40],
        setupCost: [120],
        purchaseCost: [9],
        holdingCost: [1],
        backlogCost: [4],
      },
      {
        name: 'West',
        demand: [0, 12, 0, 18],
        setupCost: [60],
        purchaseCost: [7],
        holdingCost: [3],
        backlogCost: [6],
      },
    ],
  };
}

/** Invented firms, the same for the same seed. Different seeds share no stored solution. */
export function inventedScenario(firmCount: number, periodCount: number, seed = 1) {
  let state = seed;
  const draw = (least: number, most: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return least + (state % (most - least + 1));
  };
  const series = (least: number, most: number) =>
    Array.from({ length: periodCount }, () => draw(least, most));
  return {
    name: `${firmCount} firms over ${periodCount} periods`,
    periods: Array.from({ length: periodCount }, (_, index) => `Period ${index + 1}`),
    firms: Array.from({ length: firmCount }, (_, index) => ({
      name: `Firm ${index + 1}`,
      demand: series(0, 100),
      setupCost: series(200, 900),
      purchaseCost: series(10, 20),
      holdingCost: series(1, 4),
      backlogCost: series(3, 9),
    })),
  };
}
