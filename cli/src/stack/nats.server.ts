import { statfs } from 'node:fs/promises';
import { fetchReply } from '#libs/runtime';
import { writeJsonFile } from '../private-file.js';
import { pathOfProgram } from '../programs/provide.js';
import { LOOPBACK } from './free-port.js';
import type { LocalServer } from './local-server.js';

const USER = 'reprise';
const ANY_PORT = '-1';
const ROOM_BYTES = 16e6;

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
      program: await pathOfProgram('nats-server'),
      args: (port) => [...flags, '--addr', LOOPBACK, '--port', String(port), '--http_port', ANY_PORT],
      options: { env: {} },
      ready: /Server is ready/,
      isStuck: async (said) => (await hasWriteError(said)) && hasRoom(folder.path),
    };
  },
};

/** A stream that once met a full disk refuses every write until the server starts again. */
async function hasWriteError(said: string): Promise<boolean> {
  const port = /http monitor on \S+:(\d+)/.exec(said)?.[1];
  const { text } = await fetchReply(`http://${LOOPBACK}:${port}/healthz`, { timeoutMs: 3_000 });
  return text.includes('write error');
}

async function hasRoom(path: string): Promise<boolean> {
  const { bavail, bsize } = await statfs(path);
  return bavail * bsize > ROOM_BYTES;
}
