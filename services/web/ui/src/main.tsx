import './kit/theme.css';
import './kit/base.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { cache } from './api/cache';
import { ROOT } from './api/root';
import { Pages } from './pages';
import { keepLeftPages } from './shell/left-pages';
import { Shell } from './shell/shell';

keepLeftPages();

createRoot(document.getElementById('site') ?? document.body).render(
  <StrictMode>
    <QueryClientProvider client={cache}>
      <Router base={ROOT}>
        <Shell>
          <Pages />
        </Shell>
      </Router>
    </QueryClientProvider>
  </StrictMode>,
);
