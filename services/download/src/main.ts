import { runService } from '#libs/service';
import { download } from './download.definition.js';

await runService(download);
