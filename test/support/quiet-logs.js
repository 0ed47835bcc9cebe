import { log } from '../../libs/runtime/src/log.js';

log.level = process.env.REPRISE_LOG_LEVEL ?? 'silent';
