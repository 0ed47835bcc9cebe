import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync, cpSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { programsFolder } from '../../../cli/src/programs/python-packages.js';
import { freePort } from '../../../cli/src/stack/free-port.js';
import { until } from '../../support/until.js';

/** A real NATS server on loopback. `/etc/nats` in its arguments leads to the shipped configuration. */
export async function startNats(args: string[], env: Record<string, string | undefined> = {}, port?: number) {
  const folder = mkdtempSync(join(tmpdir(), 'reprise-nats-'));
  cpSync('deploy/nats', folder, { recursive: true });
  const shipped = readFileSync(join(folder, 'server.conf'), 'utf8');
  writeFileSync(join(folder, 'server.conf'), shipped.replace('/data', folder));

  const ports = [
    '--addr',
    '127.0.0.1',
    '--port',
    String(port ?? -1),
    '--http_port',
    String(await freePort()),
  ];
  const local = args.map((arg) => arg.replace('/etc/nats/', `${folder}/`));
  const server = spawn(join(await programsFolder(), 'nats-server'), [...local, ...ports], { env });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const ended = once(server, 'close');
  await Promise.race([
    until(() => server.exitCode !== null || log.includes('Server is ready')),
    ended.then(() => Promise.reject(new Error(`NATS did not start:\n${log}`))),
  ]);

  return {
    address: /client connections on (\S+)/.exec(log)[1],
    monitor: `http://127.0.0.1:${ports.at(-1)}`,
    log: () => log,
    async kill() {
      server.kill('SIGKILL');
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
