import { runService } from '#libs/runtime/service';
import { intake } from './intake.definition.js';

await runService(intake);
