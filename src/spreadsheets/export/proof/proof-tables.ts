// The sheets of the proof workbook and their columns.
import type { ScenarioData } from '../../../scenarios/scenario-data.js';
import { widthFor } from '../sheets/cells.js';
import { FormulaTable } from './formula-table.js';
import { namesOf } from '../sheets/table-sheet.js';

type OrderKey = 'product' | 'period' | `order${number}`;

/** Each table's type, with the keys of its columns, follows from the constructor. */
export class ProofTables {
  readonly shares;
  readonly prices;
  readonly products;
  readonly contracts;
  readonly tiers;
  readonly figures;
  readonly unitCosts;
  readonly credits;

  constructor(scenario: ScenarioData, hasCredits: boolean) {
    const hasBacklog = scenario.backlogRule !== 'FORBIDDEN';
    const product = ['Product', widthFor(namesOf(scenario.products))] as const;
    const firm = ['Firm', widthFor(namesOf(scenario.firms))] as const;
    const period = ['Period', widthFor(scenario.periods)] as const;
    const byOrder = (name: string): FormulaTable<OrderKey> =>
      new FormulaTable<OrderKey>(name, {
        product,
        period: ['For demand in', period[1] + 4],
        ...Object.fromEntries(scenario.periods.map((label, at) => [`order${at}`, `Order in ${label}`])),
      });
    this.shares = new FormulaTable('Shares', {
      firm,
      number: 'Firm number',
      stated: 'Share as stated',
      charged: hasCredits ? 'Net demand at the prices, less credits' : 'Net demand at the prices',
      difference: 'Difference',
    });
    this.prices = new FormulaTable('Prices', {
      product,
      period,
      number: 'Period number',
      price: 'Price',
      servedFrom: 'Served by the order in period number',
      basePrice: hasCredits && 'Price less all credits',
      demand: 'Net demand of all',
      setupCost: 'Lowest setup cost',
      purchaseCost: 'Lowest purchase cost',
      holdingCost: 'Lowest holding cost',
      backlogCost: hasBacklog && 'Lowest backlog cost',
      purchaseCostGap: hasCredits && 'Purchase gap',
      holdingCostGap: hasCredits && 'Holding gap',
      backlogCostGap: hasCredits && hasBacklog && 'Backlog gap',
      unserved: 'Cannot be served so',
      planCost: 'Cost of the plan',
      saving: 'Most that an order here saves against the prices',
      overrun: 'Beyond its setup cost',
      uncovered: hasCredits && 'Credits beyond gaps and room',
    });
    this.products = new FormulaTable('Products', {
      product,
      leadTime: 'Lead time',
      volume: 'Joint volume',
      planCost: 'Cost of the plan',
      revenue: 'Raised by the prices',
      difference: 'Difference',
    });
    this.contracts = new FormulaTable('Contracts', {
      product,
      firm,
      number: 'Firm number',
      openingStock: 'Opening stock',
      openingBacklog: 'Opening backlog',
      safetyStock: 'Safety stock',
      volumeToDate: 'Volume to date',
      netDemand: 'Net demand',
      percentOff: 'Percent off at the joint volume',
      amountOff: 'Amount off at the joint volume',
      charged: 'Charged',
    });
    this.tiers = new FormulaTable('Tiers', {
      product,
      firm,
      fromVolume: 'From volume',
      percentOff: 'Percent off',
      amountOff: 'Amount off',
    });
    this.figures = new FormulaTable('Figures', {
      product,
      period,
      firm,
      demand: 'Demand',
      openOrders: 'Open orders',
      setupCost: 'Setup cost',
      listPrice: 'Purchase cost',
      holdingCost: 'Holding cost',
      backlogCost: hasBacklog && 'Backlog cost',
      credit: hasCredits && 'Credit for each unit of all firms',
      short: 'Demand to date beyond own supply',
      due: hasBacklog && 'Still due within the lead time',
      need: 'Need to date',
      netDemand: 'Net demand',
      purchaseCost: 'Purchase cost after discount',
      purchaseCostGap: hasCredits && 'Own purchase gap',
      holdingCostGap: hasCredits && 'Own holding gaps up to here',
      backlogCostGap: hasCredits && hasBacklog && 'Own backlog gaps up to here',
      charged: 'Charged to date',
    });
    this.unitCosts = byOrder('Unit costs');
    this.credits = byOrder('Credit check');
  }
}
