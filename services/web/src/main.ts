import { runService } from '#libs/service';
import { web } from './web.definition.js';

await runService(web);
