import { RequestView } from '#libs/contracts';
import { pause } from '#libs/runtime';
import type { ApiClient } from '../api-client.js';
import { throughOutage } from '../outage.js';
import { ProgressBar } from '../progress-bar.js';
import { stateOf } from './describe.js';

const POLL_MS = 250;
/** A retry that is further off than this is not worth holding a terminal for. */
const RETRY_PATIENCE_MS = 120_000;

/** Shows a request's progress, and resolves to it when nothing more will happen soon. */
export async function follow(client: ApiClient, id: string): Promise<RequestView> {
  const bar = new ProgressBar();
  try {
    for (;;) {
      const request = await throughOutage(() => client.get(`/requests/${id}`, RequestView));
      if (hasSettled(request)) return request;
      const { state, progress, secondsLeft, title, url } = request;
      const stage = request.recordedSeconds === null ? state : stateOf(request);
      bar.show({ stage, fraction: progress / 100, secondsLeft, subject: title ?? url });
      await pause(POLL_MS);
    }
  } finally {
    bar.close();
  }
}

function hasSettled({ state, nextTryAt }: RequestView): boolean {
  if (state === 'waiting') return !nextTryAt || Date.parse(nextTryAt) > Date.now() + RETRY_PATIENCE_MS;
  return ['archived', 'failed', 'cancelled', 'parked'].includes(state);
}
