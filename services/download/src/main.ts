import { runService } from '#libs/runtime/service';
import { download } from './download.definition.js';

await runService(download);
