import { afterAll, beforeAll, expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { eventually } from '../support/eventually.js';
import { inventedScenario } from '../support/scenarios.js';
import { ADMIN_KEY, startServer, type TestServer } from '../support/server.js';
import {
  audit,
  button,
  describeWithBrowser,
  expectRows,
  field,
  follow,
  incidents,
  open,
  sees,
} from './browser.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const PHONE = { viewport: { width: 360, height: 740 } };

/** With one period, a group pays the lowest setup cost among its firms: 10, 40 and 100 alone, and 10 together. */
const THREE_FIRMS = {
  name: 'Three firms',
  currency: 'EUR',
  periods: ['Spring'],
  firms: [
    { name: 'North', demand: [80], setupCost: [10], holdingCost: [1], backlogCost: [1] },
    { name: 'South', demand: [10], setupCost: [40], holdingCost: [1], backlogCost: [1] },
    { name: MARKUP, demand: [10], setupCost: [100], holdingCost: [1], backlogCost: [1] },
  ],
};

/** Follows each link, and audits the view once it shows the text. */
async function tour(page: Page, stops: Record<string, string | RegExp>) {
  for (const [link, text] of Object.entries(stops)) {
    const before = page.url();
    await follow(page, link);
    await sees(page, text);
    expect(page.url()).not.toBe(before);
    await audit(page);
  }
}

describeWithBrowser('The dashboard’s views', () => {
  let server: TestServer;
  let three: Awaited<ReturnType<TestServer['admin']['solve']>>;
  const signedIn = (path: string, key = ADMIN_KEY) => `${server.url}${path}#key=${key}`;

  beforeAll(async () => {
    server = await startServer();
    three = await server.admin.solve(THREE_FIRMS);
  });
  afterAll(() => server.stop());

  test('every view has an address, fits a phone, passes axe and shows names as text', async () => {
    const page = await open(signedIn('/keys'), PHONE);
    await sees(page, 'Create a key');
    await audit(page);
    await tour(page, {
      Scenarios: 'Three firms',
      'Three firms': MARKUP,
      'Demand and costs': MARKUP,
      'Firms and periods': MARKUP,
      'Update from a file': 'Drop it here',
      'Scheduled changes': 'None is scheduled.',
      Settings: 'Delete this scenario',
    });
    await follow(page, 'Consortia');
    await tour(page, {
      All: MARKUP,
      Methods: 'Shares, side by side',
      'Joint plan': '1 order over 1 period',
      Coalitions: `South and ${MARKUP}`,
      [`South and ${MARKUP}`]: 'this group pays €40.00',
      'Try a split': 'Your share',
      'Move the weights': '33.3%',
      History: 'Nothing to compare yet',
      Schedule: 'No run is scheduled.',
      Downloads: '7 coalitions (CSV)',
      Settings: 'Delete this consortium',
      Core: '8. Proportional to demand',
    });
    await page.reload();
    await page.locator('.chart svg', { hasText: MARKUP }).waitFor();
    expect(await page.locator('img').count()).toBe(0);
  });

  test('an unstable split names who would leave, and its nearest stable split holds', async () => {
    const page = await open(signedIn(`/consortia/${three.consortiumId}/try`));
    const verdict = page.locator('.trial');
    await field(page, 'Share of North').fill('-5');
    await field(page, 'Share of South').fill('20');
    await field(page, `Share of ${MARKUP}`).fill('1,5');
    await sees(page, 'Write a number, such as 1,234.5.');
    await field(page, `Share of ${MARKUP}`).fill('0');
    await sees(verdict, 'The shares add up to €5.00 more than the total cost.');
    await button(page, `Balance on ${MARKUP}`).click();
    await sees(verdict, /Not stable North and South would save €5\.00/);
    await button(page, 'Use the nearest stable split').click();
    await sees(verdict, /✓ Stable/);
    expect(await field(page, `Share of ${MARKUP}`).inputValue()).toBe('0.00');
  });

  test('a consortium agrees on weights, and sets a schedule and its members', async () => {
    const { consortiumId: id } = await server.admin.solve(inventedScenario(4, 8));
    const page = await open(signedIn(`/consortia/${id}/try/weights`));
    await field(page, 'Weight of Firm 1').press('End');
    await field(page, 'Weight of Firm 2').press('Home');
    await button(page, 'Agree on these weights…').click();
    await button(page.getByRole('dialog'), 'Agree').click();
    await sees(page, 'Agreed method: Extended Owen');
    const { agreement } = await server.admin.consortium(id, 'agreement { weights { amount } }');
    expect(agreement.weights.map(({ amount }) => amount)).toEqual(['100', '0', '50', '50']);

    await follow(page, 'Methods');
    await button(page, 'Agree on Period prices').click();
    await button(page.getByRole('dialog'), 'Agree').click();
    await sees(page, 'Agreed method: Period prices');

    await follow(page, 'Schedule');
    await field(page, 'Scheduled runs').selectOption('Every Monday at 06:00');
    await button(page, 'Save').click();
    await sees(page, /The next scheduled run is on .*06:00/);

    await follow(page, 'Settings');
    await field(page, 'Firm 4').uncheck();
    await button(page, 'Save').click();
    await follow(page, 'Core');
    await sees(page.locator('.chart svg'), 'Firm 3');
  });

  test('the example shows what each firm brings, and compares with another consortium', async () => {
    const page = await open(signedIn('/'));
    await button(page, 'Start from the example').click();

    await page.getByRole('heading', { name: 'Form a consortium' }).waitFor();
    await follow(page, 'Flour buying group');
    await button(page, 'Show').click();
    await sees(page.getByRole('table', { name: 'Contributions' }), 'Elm Street Pizza');
    await follow(page, 'History');
    await button(page, 'Compare with another…').click();
    await field(page, 'From the newest result of').selectOption('Three firms: All');
    await button(page, 'Compare').click();
    await sees(page, 'The cost went from €10.00 to');
    await sees(page, `Left: North, South and ${MARKUP}.`);
    await audit(page);
  });

  test('a failed computation says why, and what to do', async () => {
    const page = await open(signedIn('/'));
    // No input makes the solver fail, so the server's answer is altered on its way.
    await page.route('**/graphql', async (route) => {
      if (!route.request().postData()?.includes('query Consortium(')) return route.continue();
      const json = await (await route.fetch()).json();
      json.data.consortium.isStale = true;
      Object.assign(json.data.consortium.latestComputation, { status: 'FAILED', error: 'Out of memory.' });
      await route.fulfill({ json });
    });
    await page.goto(`${server.url}/consortia/${three.consortiumId}`);
    await sees(page.getByRole('alert'), 'Out of memory. Try again');
    await button(page, 'Compute now').waitFor();
    await page.unrouteAll({ behavior: 'wait' });
  });

  test('a consortium too large to enumerate says what to do, and still judges any group', async () => {
    const { consortiumId } = await server.admin.solve({ ...inventedScenario(30, 6), currency: 'JPY' });
    const { totalCost } = await server.admin.analysis(consortiumId);
    const page = await open(signedIn(`/consortia/${consortiumId}`), { locale: 'de-DE' });
    await sees(page, `Together they pay ${totalCost.replace(/\B(?=(\d{3})+$)/g, '.')} ¥, which`);
    await field(page, 'Find in Shares').fill('firm 30');
    await expectRows(page, 'Shares', [
      expect.arrayContaining(['Firm 30']),
      expect.arrayContaining(['Together']),
    ]);
    await audit(page);
    await tour(page, { Methods: 'Shapley (estimate)', Coalitions: 'form a consortium of up to 25 firms' });
    await follow(page, 'Pick firms');
    await button(page, 'All').click();
    await sees(page, 'the same as in the consortium');
  });

  test('an admin makes a firm’s key, which gets a page of its own until it is revoked', async () => {
    const admin = await open(signedIn('/keys'));
    await field(admin, 'Name').fill('South’s buyer');
    await field(admin, 'Role').selectOption('FIRM');
    await field(admin, 'Scenario').selectOption('Three firms');
    await field(admin, 'Firm').selectOption('South');
    await button(admin, 'Create the key').click();

    const page = await open(await field(admin, 'Link that signs in with it').inputValue(), PHONE);
    const { agreed } = await server.admin.analysis(three.consortiumId, 'agreed { shares { rounded } }');
    const share = Number(agreed.shares[1].rounded);
    await sees(page, `You pay €${share.toFixed(2)}, which saves you €${(40 - share).toFixed(2)}`);
    await field(page, 'Demand, Spring').fill('12');
    await page.keyboard.press('Enter');
    await button(page, 'Save 1 change').click();
    await sees(page, '1 value saved.');
    await audit(page);
    expect(await page.content()).not.toMatch(/North|onerror/);

    await page.emulateMedia({ media: 'print' });
    await expectRows(page, 'Your values', [['Spring', '12', '40', '0', '1', '1']]);
    expect(await page.getByRole('button').count()).toBe(0);
    await page.emulateMedia({ media: 'screen' });
    expect(incidents).toEqual([]);

    await button(admin, 'Revoke South’s buyer').click();
    await button(admin.getByRole('dialog'), 'Revoke').click();
    await sees(page, 'That key was refused');
    await audit(page);
    expect(incidents.splice(0).filter((text) => !text.includes('401'))).toEqual([]);
  });

  test('without a link there is a field for the key, and a viewer is offered no edits', async () => {
    const { secret } = await server.admin.createKey({ role: 'VIEWER' });
    const page = await open(`${server.url}/scenarios/${three.scenario.id}/data`);
    await field(page, 'Key').fill(secret);
    await page.keyboard.press('Enter');
    expect(await field(page, 'North, Spring').isEditable()).toBe(false);
    expect(await page.getByRole('button').allInnerTexts()).toEqual([
      'Sign out',
      'Download Excel',
      'Download CSV',
    ]);
    await page.goto(`${server.url}/consortia/unknown`);
    await sees(page, 'There is no such consortium');
    await button(page, 'Sign out').click();
    expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
  });

  test('the playground opens with the link’s key, and runs each example', async () => {
    const page = await open(signedIn('/playground/'));
    const tabs = page.getByRole('tab');
    const editor = page.locator('.graphiql-query-editor .CodeMirror');
    async function show(tab: number, operation: string) {
      await tabs.nth(tab).click();
      // The editor reads a tab's text a moment after it shows it.
      await eventually(async () =>
        expect(await editor.evaluate((node: any) => node.CodeMirror.operationName)).toBe(operation),
      );
    }
    async function run(operation?: string) {
      const answer = page.waitForResponse((response) =>
        /"operationName":"(?!Introspection)/.test(response.request().postData() ?? ''),
      );
      await page.getByRole('button', { name: /^Execute query/ }).click();
      if (operation) await page.getByRole('menuitem', { name: operation }).click();
      const { data, errors } = await (await answer).json();
      expect(errors).toBeUndefined();
      return data;
    }

    await tabs.first().waitFor();
    expect(page.url()).toBe(`${server.url}/playground/`);
    expect(await tabs.count()).toBe(4);
    const queries = { Shares: 'recommended', Methods: 'allocations', Coalitions: 'grandCoalition' };
    for (const [index, [operation, shown]] of Object.entries(queries).entries()) {
      await show(index, operation);
      expect((await run()).scenarios.nodes[0].consortia[0].analysis[shown]).toBeTruthy();
      await sees(page.getByLabel('Result Window'), shown);
    }
    await show(3, 'Create');
    const { id } = (await run('Create')).createScenario.scenario;
    await editor.evaluate(
      ({ CodeMirror: editor }: any, id) =>
        editor.setValue(editor.getValue().replace('paste the id here', id)),
      id,
    );
    expect((await run('Form')).formConsortium.userErrors).toEqual([]);
  });
});
