import { runService } from '#libs/runtime/service';
import { transcode } from './transcode.definition.js';

await runService(transcode);
