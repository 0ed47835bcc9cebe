// npm runs this before it packs, when it installs from a git URL, and after any install in the checkout.
const {
  npm_command: command,
  npm_config_omit: omit = '',
  NODE_ENV: mode,
  _PACOTE_NO_PREPARE_: fromGit,
} = process.env;
const isProductionInstall = command !== 'pack' && !fromGit && (omit.includes('dev') || mode === 'production');

// Building would bring back the very packages that such an install left out.
if (!isProductionInstall) await import('./build.mjs');
