import { Failure, type ListingView, type Receipt, type RequestView } from '#libs/contracts';
import { describeError, errorCode } from '#libs/runtime';
import type { ApiClient } from '../api-client.js';
import { note, oneLine } from '../output.js';
import { describeRequest } from './describe.js';
import { follow } from './follow.js';
import { submit, type SubmitOptions } from './submit.js';
import { namesManyVideos, takeOnce } from './take-once.js';

export type Addition = { readonly source: string } & (
  | (Receipt & Partial<RequestView>)
  | (ListingView & { readonly outcome: 'listed' })
  | { readonly outcome: 'refused'; readonly error: RequestView['error'] }
);

export interface AddOptions extends SubmitOptions {
  readonly wait?: boolean;
  /** Gets each result as text, as soon as it is known. */
  readonly tell: (text: string) => void;
}

/** Asks for all first, so that they are worked on side by side. One that is refused holds up no other. */
export async function addSources(
  client: ApiClient,
  sources: readonly string[],
  { wait, tell, ...wishes }: AddOptions,
): Promise<Addition[]> {
  const additions: Addition[] = [];
  for (const source of sources) {
    try {
      if (namesManyVideos(source)) {
        additions.push(...(await takeOnce(client, source, { wait, tell, ...wishes })));
        continue;
      }
      const receipt = await submit(client, source, wishes);
      additions.push({ source, ...receipt });
      if (!wait || receipt.outcome !== 'queued')
        tell(`${receipt.outcome}: ${oneLine(source)}\n  request ${receipt.id}`);
    } catch (error) {
      additions.push(refusal(source, error));
    }
  }
  if (!wait) return additions;

  for (const [index, addition] of additions.entries()) {
    if (addition.outcome === 'refused' || addition.outcome === 'listed') continue;
    const request = await follow(client, addition.id);
    additions[index] = { ...addition, ...request };
    tell(describeRequest(request, client.url));
  }
  return additions;
}

export function fellShort(addition: Addition): boolean {
  if (addition.outcome === 'listed') return addition.error !== null;
  return addition.outcome === 'refused' || (addition.state ?? 'archived') !== 'archived';
}

function refusal(source: string, error: unknown): Addition {
  // A fault of the server or of the key would be the same for every source.
  if (['unavailable', 'unauthorized', 'forbidden'].includes(errorCode(error) ?? '')) throw error;
  const [code, message] = [
    error instanceof Failure ? error.code : 'invalid_request',
    describeError(error),
  ] as const;
  note(`refused: ${oneLine(source)}\n  ${code}: ${message}`);
  return { source, outcome: 'refused', error: { code, message } };
}
