import { runService } from '#libs/service';
import { transcode } from './transcode.definition.js';

await runService(transcode);
