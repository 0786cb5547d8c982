import type { ColumnRole } from '../import-options.js';

/** What an exported scenario adds, so that it comes back unchanged, and the year beside a month or week. */
export type Role = ColumnRole | 'periodOrder' | 'backlogRule' | 'currency' | 'year';

const cost = (kinds: string): string => kinds.replace(/\w+/g, '$&cost $&costs $&fee $&charge');

/**
 * Headers without their spaces: our own, the usual synonyms, and those that count only for want of better.
 * Of two columns that could play one role, the one from the earlier list does.
 */
export const HEADERS: Readonly<Record<Role, readonly [own: string, usual?: string, loose?: string]>> = {
  firm: [
    'firm',
    'firms company companies store stores shop member retailer buyer firma unternehmen filiale entreprise societe magasin empresa tienda azienda bedrijf',
    'name customer branch site plant location outlet partner organisation organization entity part item sku product article material',
  ],
  period: [
    'period',
    'periods month months week weeks date day quarter wk isoweek calendarweek yearmonth yearweek periode monat woche kw datum quartal mois semaine periodo mes semana fecha mese settimana maand',
    'time bucket season',
  ],
  year: ['year', 'fy jahr annee ano anno jaar'],
  measure: [
    'measure',
    'measures metric keyfigure parameter variable kennzahl',
    'type field series indicator',
  ],
  value: ['value', 'values amount cost costs wert valeur valor'],
  demand: [
    'demand',
    'demands quantity quantities qty units requirement requirements bedarf menge nachfrage demande quantite demanda cantidad domanda quantita vraag aantal',
    'forecast sales sold volume consumption usage cartons cases pieces pcs pallets boxes orderquantity orderqty',
  ],
  setupCost: [
    'setupcost',
    `${cost('setup ordering fixedorder fixedordering')} ordercost ordercosts orderfee costperorder fixedcost fixedcosts bestellkosten rustkosten coutdecommande`,
    'setup ordering fixedorder fixedordering',
  ],
  purchaseCost: [
    'purchasecost',
    `${cost('purchase purchasing unitpurchase')} unitprice unitcost purchaseprice buyingprice priceperunit costperunit variablecost productioncost stuckpreis einkaufspreis prixunitaire preciounitario`,
    'price preis prix precio purchase purchasing unitpurchase',
  ],
  holdingCost: [
    'holdingcost',
    `${cost('holding carrying storage unitholding inventoryholding inventorycarrying')} carrycost inventorycost lagerkosten coutdestockage`,
    'holding carrying storage unitholding inventoryholding inventorycarrying',
  ],
  backlogCost: [
    'backlogcost',
    `${cost('backlog backorder backlogging backordering unitbacklog')} shortagecost backorderpenalty backlogpenalty penaltycost fehlmengenkosten coutderupture`,
    'backlog backorder backlogging backordering unitbacklog',
  ],
  periodOrder: ['periodorder'],
  backlogRule: ['backlogrule'],
  currency: ['currency', 'currencycode wahrung devise moneda'],
};

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** May stand before a header without changing what it means. */
export const LEADING_WORDS = words(
  'sum of weekly monthly daily fiscal planning planned forecast expected net',
);

/** May follow a header without changing what it means, as may a currency or anything after "per" or "in". */
export const TRAILING_WORDS = words(
  'id name label code no nr num number start starting beginning end ending commencing date of ' +
    'unit units qty quantity forecast sold pcs pc pieces piece each ea cartons carton cases case pallets pallet boxes box ' +
    'kg g t tons tonnes lb lbs l litres liters m m2 m3 euro euros dollars order period day week month',
);

/** After a word such as "purchase" or "backlog", these make a reference or a quantity of it, and no cost. */
export const NOT_MONEY = words(
  'id name label code no nr num number date order unit units qty quantity pcs pieces cartons cases pallets boxes kg t tons tonnes lbs litres liters',
);

const TOTAL =
  /^(?:(?:grand|sub|overall)[ -]?)?(?:totals?|totale?s?|totaal|totalt|total general|sum|summe|summa|somme|suma|gesamt|gesamtsumme|gesamtergebnis|zwischensumme|ergebnis|all firms|razem|итого|всего|合计|合計|总计|総計|합계)\s?:?$/i;

export function isTotal(text: string): boolean {
  return TOTAL.test(text.replace(/[éÉ]/g, 'e'));
}

/** "Acme Total" or "Total 2027": a subtotal's label, though a firm may be named so too. */
export function mentionsTotal(text: string): boolean {
  const parts = text.split(' ');
  return isTotal(text) || isTotal(parts[0]) || isTotal(parts[parts.length - 1]);
}

/** A firm's name that may stand for several firms: "Total (3 firms)", "North total", "All stores" or "Average". */
export function mayBeSummary(name: string): boolean {
  return (
    mentionsTotal(name) ||
    /^(?:all(?: (?:stores|shops|companies|members|sites|customers))?|overall|combined|average|mean)$/iu.test(
      name,
    )
  );
}
