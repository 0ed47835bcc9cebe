import { z } from 'zod';
import { ChannelView, ListChannels } from '../messages/browsing.js';
import { VideoCard, VideoDetail } from './videos.js';

export const VideoRow = z.object({ items: z.array(VideoCard) });
export type VideoRow = z.infer<typeof VideoRow>;

export const ChannelCard = ChannelView.extend({ latest: VideoCard });
export type ChannelCard = z.infer<typeof ChannelCard>;

export const ChannelPage = ListChannels.reply.extend({ items: z.array(ChannelCard) });
export type ChannelPage = z.infer<typeof ChannelPage>;

export const VideoDetailList = z.object({ items: z.array(VideoDetail.nullable()) });
export type VideoDetailList = z.infer<typeof VideoDetailList>;
