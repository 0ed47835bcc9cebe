import { VideoPage } from '#libs/contracts';
import type { ApiClient, ApiRequest } from './api-client.js';

const LARGEST_PAGE = 200;

/** Each page of a search, from the first to the last. */
export async function* videoPages(
  api: Pick<ApiClient, 'get'>,
  query: ApiRequest['query'],
): AsyncGenerator<VideoPage> {
  let cursor: string | undefined;
  do {
    const page = await api.get('/videos', VideoPage, { ...query, limit: LARGEST_PAGE, cursor });
    yield page;
    cursor = page.next ?? undefined;
  } while (cursor);
}
