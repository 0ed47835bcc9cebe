import { runService } from '#libs/runtime/service';
import { web } from './web.definition.js';

await runService(web);
