// What only planners may see, and a search for it in any text.
import { strFromU8, unzipSync } from 'fflate';
import type { Client } from '../../support/client.js';
import { FIRMS, SUGAR, type World } from './world.js';

const SHARES = 'shares { member { firmId } amount standaloneCost savings credit }';
const FIGURES = `computations { nodes { analysis {
  totalCost standaloneCost savings periodPrices { unitPrice } agreed { ${SHARES} } allocations { ${SHARES} }
  creditedPrices { prices { unitPrice } } savingsByProduct { cost standaloneCost }
  stock(product: "Sugar") { member { firmId } netDemand ownStock }
  coalitions(properOnly: true) { nodes { cost a: margin(method: NUCLEOLUS) b: margin(method: PROPORTIONAL_TO_COST) } }
} } }`;
const SETTLEMENT = `settlement { total accounts { member { firmId } share outlay balance goods adjustment carriedBacklogCost }
  transfers { from { firmId } to { firmId } amount }
  orders(first: 100) { nodes { quantity placedBy { firmId } boughtBy { firmId } purchaseCost
    deliveries { member { firmId } quantity } storage { member { firmId } quantity cost } } } }`;
const RECORDS = `proposals { nodes { ${SETTLEMENT} } } closings { nodes { remainderCost ${SETTLEMENT} } }`;
const IDS_AND_TIMES = /[0-9a-f]{8}-[0-9a-f-]{27}|\d{4}-\d\d-\d\dT[\d:.]+Z/g;

/** An amount that was rounded to cents is still found. */
const isNear = (a: number, b: number) => Math.abs(Math.abs(a) - Math.abs(b)) < 0.0051;

function numbersIn(value: unknown): number[] {
  if (typeof value === 'string') return /^-?[\d.]+$/.test(value) ? [Number(value)] : [];
  return Object.values(value ?? {}).flatMap(numbersIn);
}

/** By kind, the amounts in the consortium's whole history that its first firm must not see. */
export async function secretsOf(planner: Client, { consortiumId, firmId }: World) {
  const { computations } = await planner.consortium(consortiumId, FIGURES);
  const analyses = computations.nodes.flatMap(({ analysis }: any) => analysis ?? []);
  const gather = (pick: (analysis: any) => unknown): number[] => analyses.map(pick).flat(4).map(Number);
  const isOwn = ({ member }: any) => member.firmId === firmId;
  const sharesIn = ({ agreed, allocations }: any) => [agreed, ...allocations].flatMap(({ shares }) => shares);
  const rivalShares = (analysis: any) => sharesIn(analysis).filter((share) => !isOwn(share));

  const allowed = gather(({ totalCost, standaloneCost, savings, agreed }) => {
    const own = agreed.shares.find(isOwn);
    return [totalCost, standaloneCost, savings, own.amount, own.standaloneCost, own.savings];
  });
  const { proposals, closings } = await planner.consortium(consortiumId, RECORDS);
  const settlements = [...proposals.nodes, ...closings.nodes].map(({ settlement }) => settlement);
  const [accounts, transfers] = ['accounts', 'transfers'].map((list) =>
    settlements.flatMap((each) => each[list]),
  );
  const orders = settlements.flatMap((each) => each.orders.nodes);
  const parts = orders.flatMap(({ deliveries, storage }) => [...deliveries, ...storage]);
  const isParty = (...members: any[]) => members.some((member) => member.firmId === firmId);
  allowed.push(
    ...numbersIn([
      settlements.map(({ total }) => total),
      closings.nodes.map(({ remainderCost }) => remainderCost),
      [...accounts, ...parts].filter(isOwn),
      transfers.filter(({ from, to }) => isParty(from, to)),
      orders.filter(({ placedBy, boughtBy }) => isParty(placedBy, boughtBy)).map(({ quantity }) => quantity),
      orders.filter(({ boughtBy }) => isParty(boughtBy)).map(({ purchaseCost }) => purchaseCost),
    ]),
  );

  const kinds = {
    inputs: numbersIn([FIRMS.slice(1), SUGAR.slice(1)]),
    stock: numbersIn(analyses.map(({ stock }) => stock?.filter((each) => !isOwn(each)))),
    accounts: numbersIn(accounts),
    orders: numbersIn(orders),
    productCosts: numbersIn(analyses.map(({ savingsByProduct }) => savingsByProduct)),
    credits: numbersIn(
      analyses.map((analysis) => [analysis.creditedPrices, sharesIn(analysis).map(({ credit }) => credit)]),
    ),
    shares: gather((analysis) => rivalShares(analysis).map(({ amount, savings }) => [amount, savings])),
    standaloneCosts: gather((analysis) => rivalShares(analysis).map((share) => share.standaloneCost)),
    ownSharesByOtherMethods: gather((analysis) =>
      sharesIn(analysis)
        .filter(isOwn)
        .map(({ amount }) => amount),
    ),
    coalitionCosts: gather(({ coalitions }) => coalitions.nodes.map(({ cost }: any) => cost)),
    margins: gather(({ coalitions }) => coalitions.nodes.map(({ a, b }: any) => [a, b])),
    prices: gather(({ periodPrices }) => periodPrices.map(({ unitPrice }: any) => unitPrice)),
  };
  // A whole number could be a count, a period or one of the firm's own values.
  const isSecret = (amount: number) =>
    !isNear(amount, Math.round(amount)) && !allowed.some((each) => isNear(each, amount));
  return Object.fromEntries(
    Object.entries(kinds).map(([kind, amounts]) => [kind, [...new Set(amounts.filter(isSecret))]]),
  );
}

/** Those of the secrets that a text holds: as a decimal, as money in a sentence, or as a fraction. */
export function secretsIn(text: string, secrets: number[]) {
  const plain = text.replace(IDS_AND_TIMES, '');
  const written = [plain, plain.replace(/(?<=\d),(?=\d{3})/g, '')].flatMap(
    (each) => each.match(/\d+[./]\d+/g) ?? [],
  );
  const amounts = [...new Set(written)].map((each) => {
    const [numerator, denominator = 1] = each.split('/').map(Number);
    return numerator / denominator;
  });
  return secrets.filter((secret) => amounts.some((amount) => isNear(amount, secret)));
}

/** A download's headers and content, with workbooks and archives unpacked. */
export async function textOf(response: Response) {
  const bytes = new Uint8Array(await response.arrayBuffer());
  return [response.headers.get('content-disposition'), ...unpack(bytes)].join('\n');
}

function unpack(bytes: Uint8Array): string[] {
  if (strFromU8(bytes.subarray(0, 4)) !== 'PK\x03\x04') return [strFromU8(bytes)];
  return Object.entries(unzipSync(bytes)).flatMap(([name, part]) => [name, ...unpack(part)]);
}
