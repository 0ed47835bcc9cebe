import type { YtDlpSettings } from './ytdlp.settings.js';

const FLAG = '--extractor-args';

/** Whom to ask YouTube as, beside yt-dlp's usual players, and with which tokens. */
export function youtubeArguments(
  { poToken, poTokenProvider }: Pick<YtDlpSettings, 'poToken' | 'poTokenProvider'>,
  triesHarder: boolean,
): string[] {
  // The usual players take no token, so one that does must be asked too, or a token would change nothing.
  const clients = new Set([
    ...(poToken?.split(',').map((token) => token.replace(/\..*/, '').toLowerCase()) ?? []),
    ...(poTokenProvider ? ['mweb'] : []),
    // It plays what the others refuse, such as videos for children, if only at 360p.
    ...(triesHarder ? ['android'] : []),
  ]);
  return [
    clients.size > 0 ? [FLAG, `youtube:player_client=default,${[...clients].join(',')}`] : [],
    poToken ? [FLAG, `youtube:po_token=${poToken}`] : [],
    poTokenProvider ? [FLAG, `youtubepot-bgutilhttp:base_url=${poTokenProvider.replace(/\/+$/, '')}`] : [],
  ].flat();
}

/** yt-dlp keeps only the last `--extractor-args` for each extractor. Joined into one, only the last of each name wins. */
export function joinExtractorArguments(args: readonly string[]): string[] {
  const words = args.flatMap((arg) =>
    arg.startsWith(`${FLAG}=`) ? [FLAG, arg.slice(FLAG.length + 1)] : [arg],
  );
  const given = new Map<string, string[]>();
  return words.map((word, at) => {
    const [, extractor, values] = (words[at - 1] === FLAG && /^([\w-]+):(.+)$/s.exec(word)) || [];
    if (!extractor || !values) return word;
    const all = [...(given.get(extractor.toLowerCase()) ?? []), values];
    given.set(extractor.toLowerCase(), all);
    return `${extractor}:${all.join(';')}`;
  });
}
