import { z } from 'zod';
import { ManifestFile } from '../manifest.js';
import { Performance } from '../messages/performances.js';
import { ListVideos, VersionView, VideoHit, VideoSummary, VideoView } from '../messages/videos.js';
import { pageOf } from '../text.js';

export const VideoCard = VideoSummary.extend({ watchUrl: z.string(), thumbnailUrl: z.string().nullable() });
export type VideoCard = z.infer<typeof VideoCard>;

export const VideoPage = ListVideos.reply.extend({ items: z.array(VideoHit.extend(VideoCard.shape)) });
export type VideoPage = z.infer<typeof VideoPage>;

export const FileLink = ManifestFile.extend({ url: z.string() });
export type FileLink = z.infer<typeof FileLink>;

export const VersionDetail = VersionView.extend({ files: z.array(FileLink) });
export type VersionDetail = z.infer<typeof VersionDetail>;

/** A video, with the size and files of the version to play at its top. */
export const VideoDetail = VideoView.extend({
  ...VideoCard.shape,
  ...VersionDetail.pick({ width: true, height: true, files: true }).shape,
  versions: z.array(VersionDetail).describe('The first is the one to play.'),
});
export type VideoDetail = z.infer<typeof VideoDetail>;

export const PerformanceCard = Performance.extend({
  video: VideoCard,
  watchUrl: z.string().describe('Opens the video at the song.'),
  audioUrl: z.string(),
});
export type PerformanceCard = z.infer<typeof PerformanceCard>;

export const PerformancePage = pageOf(PerformanceCard);
export type PerformancePage = z.infer<typeof PerformancePage>;
