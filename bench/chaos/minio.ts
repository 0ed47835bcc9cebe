import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { accessSync, constants } from 'node:fs';
import { freePort, LOOPBACK } from '../../cli/src/stack/free-port.js';
import { until } from '../harness/until.js';

const USER = 'reprise';

/** A real MinIO server on a folder of its own, which is started again whenever it is killed. */
export class Minio {
  private readonly password = randomBytes(16).toString('hex');
  private process: ChildProcess;

  private constructor(
    private readonly program: string,
    private readonly folder: string,
    private readonly address: string,
  ) {
    this.process = this.spawn();
  }

  static async start(program: string, folder: string): Promise<Minio> {
    accessSync(program, constants.X_OK);
    const minio = new Minio(program, folder, `${LOOPBACK}:${await freePort()}`);
    await until(async () => (await fetch(`http://${minio.address}/minio/health/cluster`)).ok).catch(
      async (error: unknown) => {
        await minio.stop();
        throw error;
      },
    );
    return minio;
  }

  /** With its keys. */
  get endpoint(): string {
    return `http://${USER}:${this.password}@${this.address}`;
  }

  /** Resolves when it has begun to start again. */
  async kill(): Promise<void> {
    const killed = this.process;
    await this.stop();
    if (this.process === killed) this.process = this.spawn();
  }

  async stop(): Promise<void> {
    if (this.process.kill('SIGKILL')) await once(this.process, 'exit');
  }

  private spawn(): ChildProcess {
    const env = {
      HOME: this.folder,
      MINIO_ROOT_USER: USER,
      MINIO_ROOT_PASSWORD: this.password,
      MINIO_BROWSER: 'off',
      MINIO_UPDATE: 'off',
    };
    return spawn(this.program, ['server', `${this.folder}/data`, '--address', this.address], {
      env,
      stdio: 'ignore',
    });
  }
}
