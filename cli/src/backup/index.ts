export { backUp } from './back-up.js';
export { withDatabase } from './database.js';
export { restoreFrom } from './restore.js';
