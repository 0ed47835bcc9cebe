import type { VideoPage } from '#libs/contracts';
import { useApi } from '../api/queries';

/** What people call the channel that an address names by its key. */
export function useChannelName(channel: string | undefined): string | undefined {
  const page = useApi<VideoPage>('/videos', { channel, limit: 1 }, { enabled: Boolean(channel) });
  return page.data?.items[0]?.channel?.name;
}
