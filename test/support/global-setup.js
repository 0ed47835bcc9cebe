// Jest loads this outside its module mapping, so it uses the build. Workers inherit the environment.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const built = (path) => import(new URL(`../../dist/${path}.js`, import.meta.url).href);

/** More than one run starts. */
const MOST_STACKS = 100;

/** One Postgres, NATS and S3 server for the whole run. `startStack` gives each stack its own part of each. */
export default async function startSharedServers() {
  const { pathOfProgram, providePrograms } = await built('cli/src/programs/provide');
  const { cacheFolder } = await built('cli/src/programs/cache');
  const { postgresServer } = await built('cli/src/stack/postgres.server');
  const { freePort } = await built('cli/src/stack/free-port');
  const { TrialStack } = await built('bench/harness/trial-stack');
  await providePrograms(['download', 'transcode']);
  // From Node 22 on, this spares each stack from compiling the same modules again.
  process.env.NODE_COMPILE_CACHE ??= join(cacheFolder(), 'compiled');

  const servers = new TrialStack({ only: [] });
  const { folder } = servers;
  await postgresServer.prepare(folder);
  appendFileSync(folder.file('postgres', 'postgresql.auto.conf'), 'max_connections = 400\nfsync = off\n');

  const [port, password] = [await freePort(), folder.secrets().nats];
  const nats = startNats(await pathOfProgram('nats-server'), folder, port, password);
  globalThis.stopSharedServers = async () => {
    await servers.up.stop();
    if (nats.kill('SIGKILL')) await once(nats, 'exit');
    await servers.stop();
  };
  await servers.start({ env: { REPRISE_NATS_URL: `nats://stack0:${password}@127.0.0.1:${port}` } });

  const { REPRISE_DATABASE_URL, REPRISE_NATS_URL, REPRISE_S3_ENDPOINT } = servers.env;
  process.env.SHARED_SERVERS = JSON.stringify({
    postgres: REPRISE_DATABASE_URL,
    nats: REPRISE_NATS_URL,
    s3: REPRISE_S3_ENDPOINT,
    folder: folder.path,
  });
}

/** Each account has streams and subjects of its own. */
function startNats(program, folder, port, password) {
  const account = (_, n) => [`STACK${n}`, { jetstream: 'enabled', users: [{ user: `stack${n}`, password }] }];
  const accounts = Object.fromEntries(Array.from({ length: MOST_STACKS }, account));
  const file = folder.file('accounts.json');
  writeFileSync(
    file,
    JSON.stringify({ listen: `127.0.0.1:${port}`, jetstream: { store_dir: folder.file('nats') }, accounts }),
  );
  const server = spawn(program, ['--config', file], { stdio: 'ignore' });
  process.once('exit', () => server.kill('SIGKILL'));
  return server;
}
