import { basename, join } from 'node:path';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { Failure, type NewFile, type StagedFile } from '#libs/contracts';
import type { MediaContext } from '#libs/media';
import type { WorkContext } from '#libs/messaging';
import { isMissingObject, Staging } from '#libs/object-store';
import { ProgramSettings } from '#libs/runtime';
import { TranscodeSettings } from '../transcode.settings.js';
import { relay } from './relay.js';

type Fetchable = Pick<StagedFile, 'key'> & Partial<Pick<StagedFile, 'sha256'>>;

/** One job's workspace, and the ways between it and the staging bucket. */
export class Workspace {
  private readonly fetched = new Map<string, Promise<string>>();

  constructor(
    readonly context: MediaContext,
    private readonly staging: Staging,
    readonly work: WorkContext,
  ) {}

  /** Brings an object to local disk, once, and resolves to its path. A part has no SHA-256: the join checks its packets. */
  async fetch(file: Fetchable): Promise<string> {
    const path = join(this.context.folder, `fetched-${this.fetched.size}`);
    const fetching = this.fetched.get(file.key) ?? this.fetchTo(path, file);
    this.fetched.set(file.key, fetching);
    return fetching;
  }

  /** Lends an address from which ffmpeg reads just the parts of a file that it needs. */
  reach<T>({ key, size }: StagedFile, use: (address: string) => Promise<T>): Promise<T> {
    const read = (start: number, end: number) => this.staging.read(key, { start, end }).catch(blameStaging);
    return relay({ size, read }, use);
  }

  async stage(path: string, facts: NewFile): Promise<StagedFile> {
    const key = this.work.stagingKey(basename(path));
    const { signal } = this.context;
    return {
      ...facts,
      ...(await this.staging.putFile(key, path, { contentType: facts.contentType, signal })),
      key,
    };
  }

  readJson<S extends z.ZodType>(key: string, schema: S): Promise<z.output<S>> {
    return this.staging.readJson(key, schema).catch(blameStaging);
  }

  /** Resolves to the key. */
  async stageJson(name: string, value: unknown): Promise<string> {
    const key = this.work.stagingKey(name);
    await this.staging.putJson(key, value);
    return key;
  }

  private async fetchTo(path: string, { key, sha256 }: Fetchable): Promise<string> {
    const found = await this.staging.readToFile(key, path, this.context.signal).catch(blameStaging);
    if (sha256 === undefined || found.sha256 === sha256) return path;
    throw new Failure(
      'staging_damaged',
      `${basename(key)} has changed since it was staged: its SHA-256 differs.`,
    );
  }
}

/** Running this job again cannot bring a staged file back. A new attempt can. */
function blameStaging(cause: unknown): never {
  if (!isMissingObject(cause)) throw cause;
  throw new Failure('staging_damaged', 'A file that transcoding needs has gone from the staging bucket.', {
    cause,
  });
}

@Injectable()
export class WorkspaceFactory {
  constructor(
    private readonly staging: Staging,
    private readonly programs: ProgramSettings,
    private readonly settings: TranscodeSettings,
  ) {}

  async open(work: WorkContext): Promise<Workspace> {
    const { ffmpeg, ffprobe } = this.programs;
    const { threads, stallSeconds } = this.settings;
    const context = {
      ffmpeg,
      ffprobe,
      threads,
      stallSeconds,
      folder: await work.scratch(),
      signal: work.signal,
    };
    return new Workspace(context, this.staging, work);
  }
}
