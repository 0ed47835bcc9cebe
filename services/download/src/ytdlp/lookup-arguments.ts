// For the runs that download nothing. Each prints one JSON object to a line.

const OWNER = 'channel,channel_id,channel_url,uploader,uploader_id,uploader_url';
const ENTRY = `id,url,webpage_url,title,duration,upload_date,timestamp,live_status,availability,${OWNER}`;
const PLACE = 'playlist_index,playlist_count,playlist_channel,playlist_channel_id';

export const RESOLVE_ARGUMENTS = [
  ['--flat-playlist', '--playlist-items', '0'],
  ['--simulate', '--print', `playlist:%(.{id,title,${OWNER}})j`],
].flat();

export function listingArguments(limit: number | undefined): string[] {
  return [
    ['--flat-playlist', '--lazy-playlist', '--yes-playlist'],
    limit ? ['--playlist-items', `1:${limit}`] : [],
    // Without this, YouTube's entries have no date at all.
    ['--extractor-args', 'youtubetab:approximate_date'],
    // By default a page that comes back blank ends the listing as if it were the last.
    ['--extractor-args', 'youtube:raise_incomplete_data'],
    ['--simulate', '--print', `video:{"entry":%(.{${ENTRY},${PLACE}})j}`],
    ['--print', 'playlist:{"lastIndex":%(playlist_count,requested_entries.-1|0)j}'],
  ].flat();
}

/**
 * YouTube lists each title in its visitor's language if it has a translation, and as it was written if not. Next
 * to nothing is translated into Zulu. Dates and errors then come in Zulu too, so this serves for titles alone.
 */
export const OWN_TITLE_ARGUMENTS = ['--extractor-args', 'youtube:lang=zu'];

const CHANNEL_AND_DATE =
  'channel,channel_id,channel_url,uploader,uploader_id,uploader_url,upload_date,timestamp';

export const AVAILABILITY_ARGUMENTS = [
  ['--no-playlist', '--playlist-items', '1'],
  ['--simulate', '--print', `video:%(.{id,extractor,title,description,duration,${CHANNEL_AND_DATE}})j`],
].flat();
