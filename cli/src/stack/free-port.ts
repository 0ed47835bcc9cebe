import { once } from 'node:events';
import { createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/** The preferred port if nothing listens on it, and otherwise any free one. */
export async function freePort(preferred = 0, host = LOOPBACK): Promise<number> {
  const server = createServer();
  try {
    await once(server.listen(preferred, host), 'listening');
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort(0, host);
  }
  const address = server.address();
  await once(server.close(), 'close');
  return typeof address === 'object' && address ? address.port : preferred;
}
