import { Injectable } from '@nestjs/common';
import type { KV } from 'nats';
import type { z } from 'zod';
import type { Attempt } from '#libs/contracts';
import { Broker } from './broker.js';
import { unlessTaken } from './contention.js';
import { CLAIMS_BUCKET } from './topology.js';

/** Facts about one attempt at a request, where the first writer wins. They settle races between workers. */
@Injectable()
export class Claims {
  private bucket?: KV;

  constructor(private readonly broker: Broker) {}

  async get<S extends z.ZodType>(
    attempt: Attempt,
    name: string,
    schema: S,
  ): Promise<z.output<S> | undefined> {
    const entry = await (await this.open()).get(keyOf(attempt, name));
    return entry?.operation === 'PUT' ? schema.parse(entry.json()) : undefined;
  }

  /** Resolves to whether this caller was the first. */
  async create(attempt: Attempt, name: string, value: unknown): Promise<boolean> {
    const bucket = await this.open();
    const write = () => bucket.put(keyOf(attempt, name), JSON.stringify(value), { previousSeq: 0 });
    return (await unlessTaken(write)) !== undefined;
  }

  /** Does the work unless it has been done. Of two workers that both did it, both get the winner's result. */
  async once<S extends z.ZodType>(
    attempt: Attempt,
    name: string,
    schema: S,
    work: () => Promise<z.input<S>>,
  ): Promise<z.output<S>> {
    const earlier = await this.get(attempt, name, schema);
    if (earlier !== undefined) return earlier;
    const result = schema.parse(await work());
    if (await this.create(attempt, name, result)) return result;
    return (await this.get(attempt, name, schema)) ?? result;
  }

  /** Lists, in one question, the claims that are named `folder.*`, without that prefix. */
  async namesIn(attempt: Attempt, folder: string): Promise<string[]> {
    const prefix = `$KV.${CLAIMS_BUCKET}.${keyOf(attempt, folder)}.`;
    const { state } = await this.broker.manager.streams.info(`KV_${CLAIMS_BUCKET}`, {
      subjects_filter: `${prefix}*`,
    });
    return Object.keys(state.subjects ?? {}).map((subject) => subject.slice(prefix.length));
  }

  /** Ends an attempt: its running jobs are stopped, and its waiting ones are dropped. */
  async callOff(attempt: Attempt): Promise<void> {
    await this.create(attempt, 'called-off', true);
  }

  async isCalledOff(attempt: Attempt): Promise<boolean> {
    return (await (await this.open()).get(keyOf(attempt, 'called-off'))) !== null;
  }

  private async open(): Promise<KV> {
    this.bucket ??= await this.broker.jetStream.views.kv(CLAIMS_BUCKET, { bindOnly: true });
    return this.bucket;
  }
}

function keyOf({ requestId, attempt }: Attempt, name: string): string {
  return `${requestId}.${attempt}.${name}`;
}
