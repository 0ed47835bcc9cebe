import type { Fallback } from './fallback.js';
import { ragtag } from './ragtag.fallback.js';

/** The known archives. A new one is a file, named here. */
export const FALLBACKS: readonly Fallback[] = [ragtag];
