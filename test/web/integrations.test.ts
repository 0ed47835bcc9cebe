import { afterAll, beforeAll, describe } from '@jest/globals';
import { startStack } from '../support/stack.js';
import { describeInBrowser } from '../support/browser.js';
import { startReceiver } from './clients.js';
import { discordCases, DISCORD_SETTINGS } from './discord.cases.js';
import { userscriptCases } from './userscript.cases.js';
import { webhookCases } from './webhook.cases.js';

/** One stack, and one server that stands in for Discord and for every receiver of webhooks. */
const world = { stack: undefined, receiver: undefined };

beforeAll(async () => {
  world.receiver = await startReceiver();
  const env = {
    ...DISCORD_SETTINGS,
    REPRISE_DISCORD_API_URL: world.receiver.url,
    REPRISE_WEBHOOK_RETRY_SECONDS: '0.2',
  };
  world.stack = await startStack({ only: ['intake', 'catalog', 'web'], env });
});
afterAll(async () => {
  await world.stack?.stop();
  world.receiver?.close();
});

describe('Discord', () => {
  discordCases(world);
});
describe('a webhook', () => {
  webhookCases(world);
});
describeInBrowser('the userscript', () => {
  userscriptCases(world);
});
