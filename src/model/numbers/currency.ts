const DEFAULT_DECIMALS = 2;

/** ISO 4217's minor units. Intl is not asked: it follows local habit, and changes between Node versions. */
const CODES_BY_DECIMALS: Record<number, string> = {
  0: 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF',
  3: 'BHD IQD JOD KWD LYD OMR TND',
  4: 'CLF UYW',
};

const decimalsByCode = new Map(
  Object.entries(CODES_BY_DECIMALS).flatMap(([decimals, codes]) =>
    codes.split(' ').map((code): [string, number] => [code, Number(decimals)]),
  ),
);

export function isCurrency(code: string): boolean {
  return decimalsByCode.has(code) || Intl.supportedValuesOf('currency').includes(code);
}

/** The decimals of the currency's smallest unit: two where there is no currency. */
export function currencyDecimals(code: string | null | undefined): number {
  return decimalsByCode.get(code ?? '') ?? DEFAULT_DECIMALS;
}
