// Single-firm problems without backlog whose optima others have published. Only their figures are used here.

export const publishedOptima = [
  {
    source:
      'Wagner and Whitin (1958), as in Table I of Wagelmans et al. (1992), by way of Lemoine-OR/ULSAlgorithms',
    firm: {
      demand: [69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56],
      setupCost: [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114],
      holdingCost: [1],
    },
    cost: 864,
    orderQuantities: [98, 0, 97, 0, 121, 0, 0, 112, 0, 67, 135, 0],
  },
  {
    source: 'the Heady and Zhu solver tests of Lemoine-OR/ULSAlgorithms',
    firm: {
      demand: [10, 62, 12, 130, 154, 129, 88, 52, 124, 160, 238, 41],
      setupCost: [54],
      holdingCost: [0.4],
    },
    cost: 501.2,
    orderQuantities: [84, 0, 0, 130, 283, 0, 140, 0, 124, 160, 279, 0],
  },
  {
    source: 'Example 3.9 in the tests of LarrySnyder/stockpyl',
    firm: { demand: [90, 120, 80, 70], setupCost: [500], holdingCost: [2] },
    cost: 1380,
    orderQuantities: [210, 0, 150, 0],
  },
  {
    source: 'the zero-demand test of LarrySnyder/stockpyl',
    firm: { demand: [0, 0, 0, 0, 0, 7], setupCost: [110, 108, 110, 120, 125, 134], holdingCost: [1] },
    cost: 131,
    orderQuantities: [0, 0, 7, 0, 0, 0],
  },
];
