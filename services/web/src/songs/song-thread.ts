import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Failure, type FailureReport } from '#libs/contracts';
import { log } from '#libs/runtime';
import type { SongDesk } from './song-desk.js';

export type Task = keyof SongDesk;
export type ResultOf<Name extends Task> = Awaited<ReturnType<SongDesk[Name]>>;

export interface Question {
  readonly name: Task;
  readonly args: readonly unknown[];
  /** Where the answer goes. */
  readonly port: MessagePort;
}

export type Answer<Result> = { result: Result } | { failure: FailureReport } | { fault: string };

/** A large library takes some hundred megabytes, which go back when nobody is reviewing. */
const IDLE_MS = 15 * 60_000;

/** Runs the song desk in a thread of its own, as its work takes seconds during which nothing else would be served. */
@Injectable()
export class SongThread implements OnModuleDestroy {
  private running?: { worker: Worker; idle: NodeJS.Timeout };

  ask<Name extends Task>(name: Name, ...args: Parameters<SongDesk[Name]>): Promise<ResultOf<Name>> {
    const { worker, idle } = (this.running ??= this.start());
    idle.refresh();
    const { port1: answers, port2: port } = new MessageChannel();
    worker.postMessage({ name, args, port } satisfies Question, [port]);
    return new Promise<ResultOf<Name>>((resolve, reject) => {
      answers.once('close', () =>
        reject(new Failure('unavailable', 'The work on the songs broke off. Try again.')),
      );
      answers.once('message', (answer: Answer<ResultOf<Name>>) => {
        if ('result' in answer) resolve(answer.result);
        else
          reject(
            'fault' in answer
              ? new Error(answer.fault)
              : new Failure(answer.failure.code, answer.failure.message),
          );
        answers.close();
      });
    });
  }

  async onModuleDestroy(): Promise<void> {
    await this.stop(this.running?.worker);
  }

  private start() {
    const worker = new Worker(new URL('./song-desk.worker.js', import.meta.url));
    worker.on('error', (err) => {
      log.error({ err }, 'the thread for songs failed; the next call starts another');
      void this.stop(worker);
    });
    return { worker, idle: setTimeout(() => void this.stop(worker), IDLE_MS).unref() };
  }

  private async stop(worker: Worker | undefined): Promise<void> {
    if (this.running?.worker === worker) {
      clearTimeout(this.running?.idle);
      this.running = undefined;
    }
    await worker?.terminate();
  }
}
