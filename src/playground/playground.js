/* global document, GraphiQL, history, location, React, ReactDOM, sessionStorage, URLSearchParams */
import { EXAMPLES } from './examples.js';

/** The dashboard keeps the key under the same name, so one sign-in serves both. */
const KEY_ITEM = 'lotshare.key';

const keyInLink = new URLSearchParams(location.hash.slice(1)).get('key');
if (keyInLink) {
  sessionStorage.setItem(KEY_ITEM, keyInLink);
  history.replaceState(null, '', location.pathname);
}
const key = sessionStorage.getItem(KEY_ITEM);
const url = new URL('../graphql', location.href).href;
const headers = JSON.stringify({ Authorization: key ? `Bearer ${key}` : '' }, null, 2);

ReactDOM.createRoot(document.getElementById('playground')).render(
  React.createElement(GraphiQL, {
    fetcher: GraphiQL.createFetcher({
      url,
      subscriptionUrl: url.replace(/^http/, 'ws'),
      enableIncrementalDelivery: false,
    }),
    defaultTabs: EXAMPLES.map((query) => ({ query, headers })),
    defaultHeaders: headers,
    defaultEditorToolsVisibility: key ? false : 'headers',
    // Tabs last for the browser session, as the key in their headers does.
    storage: sessionStorage,
    shouldPersistHeaders: true,
  }),
);
