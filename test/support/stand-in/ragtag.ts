import type { ServerResponse } from 'node:http';
import type { Content } from './video.js';

const DRIVE = '1aB-c_D';

/** The Ragtag archive's search, which answers as Elasticsearch does, and its files. */
export class StandInRagtag {
  /** The ids that were searched for. */
  readonly searches: string[] = [];
  /** The HTTP status with which to refuse the search for an id. */
  readonly refusing = new Map<string, number>();
  private readonly records: ({ video_id: string } & Record<string, unknown>)[] = [];

  constructor(private readonly serve: (path: string, content: Content) => void) {}

  /** `files` are by what follows the id in their names, such as `mkv` or `f251.webm`. */
  add(id: string, files: Record<string, Content>, fields = {}) {
    for (const [suffix, content] of Object.entries(files))
      this.serve(`gd:${DRIVE}/${id}/${id}.${suffix}`, content);
    this.records.push({
      video_id: id,
      channel_id: 'UCragtagragtagragtagragt',
      channel_name: 'A graduated singer',
      title: `Kept ${id}`,
      description: 'As it once was',
      upload_date: '2021-03-04',
      duration: 1,
      format_id: '303+251',
      drive_base: DRIVE,
      files: Object.keys(files).map((suffix) => ({ name: `${id}.${suffix}`, size: 1_000 })),
      ...fields,
    });
  }

  /** It matches words and not ids, so an id in another case is a hit too. */
  search(query: URLSearchParams, response: ServerResponse) {
    const id = query.get('v') ?? '';
    this.searches.push(id);
    const hits = this.records
      .filter(({ video_id }) => video_id.toLowerCase() === id.toLowerCase())
      .map((record) => ({ _id: record.video_id, _source: record }));
    response.writeHead(this.refusing.get(id) ?? 200, { 'Content-Type': 'application/json' });
    response.end(JSON.stringify({ timed_out: false, hits: { total: { value: hits.length }, hits } }));
  }
}
