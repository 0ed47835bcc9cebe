import { Failure } from '#libs/contracts';
import { identify, type VideoAddress } from '#libs/sites';
import { after, PHRASES } from '../ytdlp/phrases.js';
import type { Run, YtDlp } from '../ytdlp/ytdlp.js';

const LINK_ARGUMENTS = [
  ['--use-extractors=-all,youtube:clip,youtube,generic', '--simulate', '--no-quiet'],
  // Holds back every request but the first, so that it is stopped before it reads what the link leads to.
  ['--sleep-requests', '20'],
].flat();

class Arrived extends Error {}

/** The video that a short link or a clip stands for. It is refused unless that is on a known site. */
export async function followLink(
  ytdlp: YtDlp,
  run: Pick<Run, 'folder' | 'cookies' | 'signal'> & { url: string },
): Promise<VideoAddress> {
  const onLine = (line: string) => {
    const next =
      after(PHRASES.redirected, line) ?? (line.startsWith('[youtube] ') && after(PHRASES.extracting, line));
    if (next) throw new Arrived(next);
  };
  try {
    const { failure } = await ytdlp.run({ ...run, args: LINK_ARGUMENTS, onLine });
    if (failure && failure.code !== 'unsupported_url') throw failure;
    throw new Failure('unsupported_url', 'This link leads to no video. It may have expired.');
  } catch (error) {
    if (error instanceof Arrived) return identify(error.message);
    throw error;
  }
}
