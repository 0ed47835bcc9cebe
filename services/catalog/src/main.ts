import { runService } from '#libs/runtime/service';
import { catalog } from './catalog.definition.js';

await runService(catalog);
