import { path, type Query, withQuery } from '../api/address';

export interface VideoRef {
  readonly site: string;
  readonly id: string;
}

export const watchPath = ({ site, id }: VideoRef, query?: Query) =>
  withQuery('/watch', { v: id, site, ...query });
export const channelPath = (site: string, key: string) => path`/channels/${site}/${key}`;
/** In the API. */
export const videoPath = ({ site, id }: VideoRef) => path`/videos/${site}/${id}`;
export const videoKey = ({ site, id }: VideoRef) => `${site}/${id}`;
/** The admin's page on which a deleted video is restored, or allowed again. */
export const trashPath = ({ site, id }: VideoRef) => withQuery('/admin/trash', { site, videoId: id });
