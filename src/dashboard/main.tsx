import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { cache } from './api/cache.js';
import { takeKeyFromLink } from './api/key.js';
import { App } from './app.js';
import './styles/base.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/tables.css';
import './styles/grid.css';
import './styles/results.css';
import './styles/print.css';

takeKeyFromLink();
addEventListener('hashchange', takeKeyFromLink);

// A file dropped beside its target would otherwise replace the page.
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  if (!(event.target instanceof HTMLInputElement)) event.preventDefault();
});

createRoot(document.getElementById('app')!).render(
  <QueryClientProvider client={cache}>
    <App />
  </QueryClientProvider>,
);
