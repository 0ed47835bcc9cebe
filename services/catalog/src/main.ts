import { runService } from '#libs/service';
import { catalog } from './catalog.definition.js';

await runService(catalog);
