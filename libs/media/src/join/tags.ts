import type { ArchiveOptions, VideoMetadata } from '#libs/contracts';

/** Tags and chapters in ffmpeg's metadata format. As a file, they need not fit on a command line. */
export function tagSheet(metadata: VideoMetadata, song?: ArchiveOptions['song']): string {
  const tags = {
    title: song?.title ?? metadata.title,
    artist: song?.artist ?? metadata.channel?.name,
    date: metadata.uploadDate,
    // The one tag for an address that players show in every container.
    comment: metadata.sourceUrl,
  };
  const chapters = metadata.chapters
    .filter(({ start, end }) => start >= 0 && end > start)
    .sort((a, b) => a.start - b.start);
  return [
    ';FFMETADATA1',
    ...Object.entries(tags).flatMap(([name, value]) => (value ? [`${name}=${escape(value)}`] : [])),
    ...chapters.flatMap(({ start, end, title }) => [
      '[CHAPTER]',
      'TIMEBASE=1/1000',
      `START=${Math.round(start * 1000)}`,
      `END=${Math.round(end * 1000)}`,
      `title=${escape(title)}`,
    ]),
    '',
  ].join('\n');
}

/** ffmpeg takes a closing backslash, even an escaped one, to continue the line. A space keeps it from that. */
function escape(text: string): string {
  return text.replace(/[=;#\\\r\n]/g, '\\$&').replace(/\\$/, '\\ ');
}
