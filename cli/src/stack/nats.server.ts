import { join } from 'node:path';
import { writeJsonFile } from '../private-file.js';
import { programsFolder } from '../programs/python-packages.js';
import { LOOPBACK } from './free-port.js';
import type { LocalServer } from './local-server.js';

const USER = 'reprise';

export const natsServer: LocalServer = {
  isReplaced: (env) => Boolean(env.REPRISE_NATS_URL),

  settings: (folder, port) => ({
    REPRISE_NATS_URL: `nats://${USER}:${folder.secrets().nats}@${LOOPBACK}:${port}`,
  }),

  async prepare(folder) {
    // In a file, because every user of the machine can read a command line.
    const configuration = folder.file('nats.json');
    writeJsonFile(configuration, { authorization: { user: USER, password: folder.secrets().nats } });
    const flags = ['--config', configuration, '--jetstream', '--store_dir', folder.file('nats')];
    return {
      name: 'nats',
      program: join(await programsFolder(), 'nats-server'),
      args: (port) => [...flags, '--addr', LOOPBACK, '--port', String(port)],
      options: { env: {} },
      ready: /Server is ready/,
    };
  },
};
