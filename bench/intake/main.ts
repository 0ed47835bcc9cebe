// npm run bench -- intake [backlog|pipeline]
import { benchBacklog } from './backlog.js';
import { benchPipeline } from './pipeline.js';

const [part] = process.argv.slice(2);
if (part !== 'pipeline') await benchBacklog();
if (part !== 'backlog') await benchPipeline();
