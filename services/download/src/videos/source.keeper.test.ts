import { Failure } from '#libs/contracts';
import { SourceKeeper } from './source.keeper.js';

test.each(['gone', 'download_failed'])(
  'a worker that meets %s takes the copy that another has staged meanwhile',
  async (code) => {
    const staged = [];
    const video = { files: [{ kind: 'media', size: 1 }], warnings: [] };
    const fetcher = {
      async fetch() {
        staged.push({ attempt: 1, video });
        throw new Failure(code, 'Too late.');
      },
    };
    const keeper = new SourceKeeper(fetcher, { copiesFor: async () => [...staged] });
    const job = { ticket: { attempt: 1 }, failures: 0, isLastTry: false, doubtedUpTo: 0 };
    expect(await keeper.obtain(job, {})).toEqual({ ...video, isFinal: false });
  },
);
