import { runService } from '#libs/service';
import { storage } from './storage.definition.js';

await runService(storage);
