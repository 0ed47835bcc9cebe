import type { VersionRef, VideoDetail, VideoSummary, VideoView } from '#libs/contracts';

function mediaUrl(origin: string, { site, videoId, version }: VersionRef, name: string): string {
  return `${origin}/media/${site}/${encodeURIComponent(videoId)}/${version}/${name}`;
}

export function watchUrl(origin: string, { site, id }: Pick<VideoSummary, 'site' | 'id'>): string {
  return `${origin}/watch?${new URLSearchParams({ v: id, site }).toString()}`;
}

/** Adds the addresses that only web knows to what the catalog says of a video. */
export function toCard<Video extends VideoSummary>(origin: string, video: Video) {
  const { site, id: videoId, thumbnail } = video;
  const thumbnailUrl = thumbnail && mediaUrl(origin, { site, videoId, ...thumbnail }, thumbnail.name);
  return { ...video, watchUrl: watchUrl(origin, video), thumbnailUrl };
}

export function toDetail(origin: string, video: VideoView): VideoDetail {
  const linked = (view: VideoView['versions'][number]) => {
    const ref = { site: video.site, videoId: video.id, version: view.version };
    return { ...view, files: view.files.map((file) => ({ ...file, url: mediaUrl(origin, ref, file.name) })) };
  };
  const { width, height, files } = linked(video.versions[0]);
  return { ...toCard(origin, video), width, height, files, versions: video.versions.map(linked) };
}
