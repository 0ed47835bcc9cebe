import { compile, install } from './checkout.mjs';

install();
for (const project of ['.', 'services/web/userscript', 'services/web/ui']) compile(project, '--noEmit');
