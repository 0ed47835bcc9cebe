import { runService } from '#libs/runtime/service';
import { storage } from './storage.definition.js';

await runService(storage);
