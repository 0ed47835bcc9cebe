// The thread in which lists are read and the library is reviewed. `SongThread` starts it.
import { parentPort } from 'node:worker_threads';
import { Failure } from '#libs/contracts';
import { describeError } from '#libs/runtime';
import { SongDesk } from './song-desk.js';
import type { Answer, Question } from './song-thread.js';

const desk = new SongDesk();

async function answer({ name, args }: Question): Promise<Answer<unknown>> {
  try {
    const result: unknown = await Reflect.apply(desk[name], desk, args);
    return { result };
  } catch (error) {
    return error instanceof Failure ? { failure: error.toReport() } : { fault: describeError(error) };
  }
}

parentPort?.on('message', (question: Question) => {
  void answer(question).then((reply) => question.port.postMessage(reply));
});
