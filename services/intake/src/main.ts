import { runService } from '#libs/service';
import { intake } from './intake.definition.js';

await runService(intake);
