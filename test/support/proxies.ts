import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect, createServer as createTcpServer, type Server } from 'node:net';

/** Resolves to its address, without a scheme. It does not keep the process alive. */
export async function listening(server: Server) {
  await once(server.unref().listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${server.address().port}`;
}

/** Whatever host it is asked for, it goes to that port on loopback. */
export async function httpProxy() {
  const asked: string[] = [];
  const server = createServer((incoming, response) => {
    const { port, pathname, search } = new URL(incoming.url);
    asked.push(incoming.url);
    const onward = request(
      { host: '127.0.0.1', port, path: pathname + search, method: incoming.method },
      (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(onward.on('error', () => response.destroy()));
  });
  return { url: `http://${await listening(server)}`, asked };
}

/** The same in SOCKS5, for a client that leaves the name to the proxy. */
export async function socksProxy() {
  const asked: string[] = [];
  const server = createTcpServer((client) => {
    client
      .on('error', () => undefined)
      .once('data', () => {
        client.write(Buffer.of(5, 0));
        client.once('data', (order: Buffer) => {
          asked.push(order.subarray(5, -2).toString());
          const target = connect(order.readUInt16BE(order.length - 2), '127.0.0.1', () => {
            client.write(Buffer.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0));
            client.pipe(target).pipe(client);
          }).on('error', () => client.destroy());
        });
      });
  });
  return { url: `socks5://${await listening(server)}`, asked };
}
