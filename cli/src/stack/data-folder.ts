import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { type Environment, loadSettings } from '#libs/runtime';
import { LockFile } from '../lock-file.js';
import { readJsonFile, writeJsonFile } from '../private-file.js';
import { ProcessMark } from '../process-mark.js';
import { LocalSettings } from './local.settings.js';

const Secrets = z.object({
  adminKey: z.string(),
  postgres: z.string(),
  nats: z.string(),
  s3: z.string(),
  encryptionKey: z.string().optional(),
});
export type Secrets = z.infer<typeof Secrets>;

const StackRecord = z.object({
  /** The last process of each server. Its port is tried first next time, so that those who joined reconnect. */
  servers: z.record(z.string(), ProcessMark.extend({ port: z.int() })).default({}),
  /** Present from when the stack is ready until it stops. */
  joining: z.record(z.string(), z.string()).optional(),
});
export type StackRecord = z.infer<typeof StackRecord>;

const secret = () => randomBytes(24).toString('hex');

/** All that one local stack keeps, and what it leaves there for other commands to find it by. */
export class DataFolder {
  private readonly lock: LockFile;

  constructor(readonly path: string) {
    this.lock = new LockFile(this.file('stack.lock'));
  }

  static of(env: Environment): DataFolder {
    return new DataFolder(resolve(loadSettings(LocalSettings, env).dataDir));
  }

  file(...names: string[]): string {
    return join(this.path, ...names);
  }

  /** Makes the folder this process's, until `leave`. */
  occupy(): void {
    mkdirSync(this.path, { recursive: true, mode: 0o700 });
    if (!this.lock.take()) {
      const advice = 'Stop it, or set REPRISE_DATA_DIR to another folder.';
      throw new Error(
        `Reprise is already running on ${this.path}, as process ${this.lock.holder()?.pid}. ${advice}`,
      );
    }
    this.update({ joining: undefined });
    rmSync(this.file('scratch'), { recursive: true, force: true });
    mkdirSync(this.file('logs'), { recursive: true });
  }

  leave(): void {
    this.update({ joining: undefined });
    this.lock.release();
  }

  secrets(): Secrets {
    const path = this.file('secrets.json');
    const kept = readJsonFile(path, Secrets);
    if (kept) return kept;
    const made = { adminKey: secret(), postgres: secret(), nats: secret(), s3: secret() };
    writeJsonFile(path, made);
    return made;
  }

  /** Made when it is first needed, as the folder of an earlier release has none. Call it while the folder is occupied. */
  encryptionKey(): string {
    const secrets = this.secrets();
    const encryptionKey = secrets.encryptionKey ?? secret();
    if (!secrets.encryptionKey) writeJsonFile(this.file('secrets.json'), { ...secrets, encryptionKey });
    return encryptionKey;
  }

  record(): StackRecord {
    return readJsonFile(this.file('stack.json'), StackRecord) ?? { servers: {} };
  }

  update(change: Partial<StackRecord>): void {
    writeJsonFile(this.file('stack.json'), { ...this.record(), ...change });
  }

  /** The settings that lead to the stack that is running here, if one is. */
  running(): Environment | undefined {
    return this.lock.holder() && this.record().joining;
  }

  joiningEnvironment(): Environment {
    const joining = this.running();
    if (joining) return joining;
    if (this.lock.holder()) throw new Error('Reprise is still starting. Try again in a moment.');
    throw new Error(
      `Reprise is not running on ${this.path}. Start it with \`reprise up\`, ` +
        'or set REPRISE_DATA_DIR to its folder, or REPRISE_URL and REPRISE_KEY to a server.',
    );
  }
}
