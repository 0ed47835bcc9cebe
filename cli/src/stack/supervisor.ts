import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, renameSync } from 'node:fs';
import { describeError, errorCode, log, pause } from '#libs/runtime';
import { isRunning, markOf, type ProcessMark } from '../process-mark.js';
import type { DataFolder } from './data-folder.js';
import { freePort } from './free-port.js';

const STOP_PATIENCE_MS = 20_000;
const RESTART_PAUSE_MS = 1_000;
const WATCH_INTERVAL_MS = 5_000;
const PORT_TRIES = 3;

export interface ServerCommand {
  readonly name: string;
  readonly program: string;
  readonly args: (port: number) => string[];
  readonly options: Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'>;
  /** What its log says once it takes connections. An open port could be a stranger's. */
  readonly ready: RegExp;
  /** Whether it is alive, but only a restart can make it work. `said` is its log until it was ready. */
  readonly isStuck?: (said: string) => Promise<boolean>;
  /** Clears away what an earlier process left unfinished. It runs beside the new one. */
  readonly tidy?: (startedAt: Date) => Promise<void>;
}

/** Runs the stack's servers as children, starts again any that dies, and ends them. */
export class Supervisor {
  private stopping = false;

  constructor(private readonly folder: DataFolder) {}

  /** Resolves to the port on which the server is ready. */
  async start(command: ServerCommand): Promise<number> {
    for (let tries = 1; ; tries++) {
      const port = await freePort(this.folder.record().servers[command.name]?.port);
      try {
        await this.launch(command, port);
        return port;
      } catch (error) {
        // Another process can take a port between our look and the server's bind.
        if (tries === PORT_TRIES || !/address already in use/i.test(describeError(error))) throw error;
      }
    }
  }

  /** Ends the servers that the folder's record names, which may be those of a stack that was killed. */
  async endRecorded(): Promise<void> {
    await Promise.all(Object.values(this.folder.record().servers).map(end));
  }

  stop(): Promise<void> {
    this.stopping = true;
    return this.endRecorded();
  }

  private async launch(command: ServerCommand, port: number): Promise<void> {
    if (this.stopping) throw new Error('The stack is stopping.');
    const logFile = this.folder.file('logs', `${command.name}.log`);
    const startedAt = new Date();
    const child = spawnLogged(command, port, logFile);
    let ended: string | undefined;
    child.on('error', (error) => (ended = error.message));
    child.on('exit', (code, signal) => (ended = signal ?? `exit code ${code}`));
    this.record(command, child, port);

    let said = '';
    for (;;) {
      said = readFileSync(logFile, 'utf8');
      if (ended)
        throw new Error(`${command.name} did not start (${ended}). ${logFile} ends:\n${said.slice(-800)}`);
      if (command.ready.test(said)) break;
      await pause(25);
    }
    child.on('exit', () => void this.revive(command, port));
    killWhenStuck(command, child, said);
    command
      .tidy?.(startedAt)
      .catch((err: unknown) => log.warn({ err }, `could not tidy after ${command.name}`));
  }

  /** On a full disk this fails, and a server that is not on record could never be ended. */
  private record({ name }: ServerCommand, child: ChildProcess, port: number): void {
    if (!child.pid) return;
    try {
      const { servers } = this.folder.record();
      this.folder.update({ servers: { ...servers, [name]: { ...markOf(child.pid), port } } });
    } catch (error) {
      child.kill('SIGKILL');
      throw error;
    }
  }

  private async revive(command: ServerCommand, port: number): Promise<void> {
    while (!this.stopping) {
      log.warn(`${command.name} is down, and is being started again`);
      await pause(RESTART_PAUSE_MS);
      try {
        return await this.launch(command, port);
      } catch (error) {
        if (!this.stopping) log.error(describeError(error));
      }
    }
  }
}

function killWhenStuck({ name, isStuck }: ServerCommand, child: ChildProcess, said: string): void {
  if (!isStuck) return;
  const look = async () => {
    if (!(await isStuck(said).catch(() => false))) return;
    log.warn(`${name} has stopped working`);
    child.kill('SIGKILL');
  };
  const watch = setInterval(() => void look(), WATCH_INTERVAL_MS).unref();
  child.on('exit', () => clearInterval(watch));
}

function spawnLogged({ program, args, options }: ServerCommand, port: number, logFile: string): ChildProcess {
  if (existsSync(logFile)) renameSync(logFile, `${logFile}.1`);
  const output = openSync(logFile, 'a', 0o600);
  try {
    // Detached, so that Ctrl-C reaches us alone and the services can drain while their servers are still up.
    return spawn(program, args(port), { ...options, detached: true, stdio: ['ignore', output, output] });
  } finally {
    closeSync(output);
  }
}

async function end(server: ProcessMark): Promise<void> {
  // On SIGTERM, Postgres would wait for every client to leave.
  for (const signal of ['SIGINT', 'SIGKILL']) {
    try {
      if (isRunning(server)) process.kill(server.pid, signal);
    } catch (error) {
      if (errorCode(error) !== 'ESRCH') throw error;
    }
    const deadline = Date.now() + STOP_PATIENCE_MS;
    while (isRunning(server) && Date.now() < deadline) await pause(25);
  }
}
