import { BILIBILI_CHAT } from './bilibili/chat.js';
import { BILIBILI_LISTINGS } from './bilibili/listings.js';
import { BILIBILI_VIDEOS } from './bilibili/videos.js';
import type { Route } from './route.js';
import { YOUTUBE_CHAT } from './youtube/chat.js';
import { YOUTUBE_LISTINGS } from './youtube/listings.js';
import { YOUTUBE_LIVE_CHAT } from './youtube/live-chat.js';
import { YOUTUBE_VIDEOS } from './youtube/videos.js';

/** All that the sites answer, tried in order. A new kind of reply is a file of routes, named here. */
export const ROUTES: readonly Route[] = [
  ...YOUTUBE_VIDEOS,
  ...YOUTUBE_CHAT,
  ...YOUTUBE_LIVE_CHAT,
  ...YOUTUBE_LISTINGS,
  ...BILIBILI_VIDEOS,
  ...BILIBILI_CHAT,
  ...BILIBILI_LISTINGS,
];
