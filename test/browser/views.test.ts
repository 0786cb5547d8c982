import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { inventedScenario } from '../support/scenarios.js';
import { ADMIN_KEY, startServer, type TestServer } from '../support/server.js';
import {
  audit,
  button,
  describeWithBrowser,
  expectRows,
  field,
  follow,
  open,
  PHONE,
  sees,
  tour,
} from './browser.js';
import { MARKUP, THREE_FIRMS } from './three-firms.js';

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
    const page = await open(signedIn(`/scenarios/${three.scenario.id}`), PHONE);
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

    await page.waitForURL(/\/scenarios\//);
    await page.getByRole('navigation', { name: 'Scenario' }).waitFor();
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
});
