import { existsSync } from 'node:fs';
import { cp, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isRoot } from '../programs/cache.js';
import { execute } from '../programs/execute.js';
import {
  handOver,
  inCluster,
  POSTGRES_USER,
  type PostgresPackage,
  postgresPackage,
} from '../programs/postgres-package.js';
import { LOOPBACK } from './free-port.js';
import type { LocalServer } from './local-server.js';

const CONFIGURATION = {
  listen_addresses: LOOPBACK,
  unix_socket_directories: '',
  // The system's file cache does the rest, and gives memory back when something else needs it.
  shared_buffers: '32MB',
  // The default starts three more processes.
  io_method: 'sync',
  max_logical_replication_workers: 0,
  // A container's /dev/shm may be tiny.
  dynamic_shared_memory_type: 'mmap',
  jit: 'off',
  log_checkpoints: 'off',
  // A failed statement's text can hold a secret.
  log_min_error_statement: 'panic',
};

export const postgresServer: LocalServer = {
  isReplaced: (env) => Boolean(env.REPRISE_DATABASE_URL),

  settings: (folder, port) => ({
    REPRISE_DATABASE_URL: `postgres://${POSTGRES_USER}:${folder.secrets().postgres}@${LOOPBACK}:${port}/postgres`,
  }),

  async prepare(folder) {
    const postgres = await postgresPackage();
    const cluster = folder.file('postgres');
    if (!existsSync(cluster)) await createCluster(postgres, cluster, folder.secrets().postgres);

    const { dataArgs, options } = inCluster(cluster);
    // A data folder that was copied or restored has lost its owner and mode.
    const { uid, mode } = await stat(cluster);
    if ((isRoot && uid !== options.uid) || (mode & 0o077) !== 0) await handOver(cluster);

    const flags = Object.entries(CONFIGURATION).map(([name, value]) => `--${name}=${value}`);
    return {
      name: 'postgres',
      program: postgres.server,
      args: (port) => [...dataArgs, `--port=${port}`, ...flags],
      options,
      ready: /ready to accept connections/,
    };
  },
};

async function createCluster(postgres: PostgresPackage, cluster: string, password: string): Promise<void> {
  const draft = `${cluster}.new`;
  await rm(draft, { recursive: true, force: true });
  await cp(postgres.template, draft, { recursive: true });
  await writeFile(join(draft, 'pg_hba.conf'), `host all all ${LOOPBACK}/32 scram-sha-256\n`);
  await handOver(draft);

  const { dataArgs, options } = inCluster(draft);
  await execute(postgres.server, ['--single', ...dataArgs, '--exit_on_error=on', 'postgres'], {
    ...options,
    input: `ALTER ROLE ${POSTGRES_USER} PASSWORD '${password}'\n`,
  });
  await rename(draft, cluster);
}
