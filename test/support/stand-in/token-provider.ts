import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { TOKEN_PLUGIN_PACKAGE } from '#libs/sites';

/** A bgutil server on loopback, for yt-dlp's real plugin. */
export class StandInTokenProvider {
  readonly token = Buffer.from('a made-up secret token').toString('base64url').slice(0, 28);
  /** What the plugin sent for each token. */
  readonly orders: unknown[] = [];

  private readonly server = createServer((request, response) => {
    if (request.url === '/ping')
      return void response.end(JSON.stringify({ version: TOKEN_PLUGIN_PACKAGE.split('==')[1] }));
    if (request.url !== '/get_pot') return void response.writeHead(404).end();
    void json(request).then((order) => {
      this.orders.push(order);
      response.end(JSON.stringify({ poToken: this.token }));
    });
  });

  static async start(): Promise<StandInTokenProvider> {
    const provider = new StandInTokenProvider();
    await once(provider.server.listen(0, '127.0.0.1'), 'listening');
    return provider;
  }

  get url(): string {
    const address = this.server.address();
    return `http://127.0.0.1:${typeof address === 'object' ? address?.port : ''}/`;
  }

  async close(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }
}
