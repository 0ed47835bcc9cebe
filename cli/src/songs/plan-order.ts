import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { z } from 'zod';
import type { NewSongPlan } from '#libs/contracts';
import {
  channelAt,
  type ChannelRules,
  chooseChannel,
  ownedIn,
  readChannels,
  readOwnedSongs,
  readVideos,
  type WantedList,
} from '#libs/songs';
import type { OutputOptions } from '../output.js';
import { onlyChannel } from './only-channel.js';
import { type MatchOptions, thresholdOf } from './options.js';
import { readFileAs, readList, type ReadOptions, readWanted } from './read-list.js';

export interface WantOptions extends OutputOptions, ReadOptions, MatchOptions {
  readonly channels?: string;
  readonly videos?: string;
  readonly owned?: string;
  readonly list?: readonly string[];
  readonly channel?: readonly string[];
  readonly wantedFirst?: boolean;
  readonly all?: boolean;
  readonly latest?: number;
  readonly limit?: number;
  readonly height?: number;
  readonly force?: boolean;
  readonly dryRun?: boolean;
  readonly refresh?: boolean;
  readonly resetChannel?: readonly string[];
  readonly wait?: boolean;
}

/** Reads the files that the options name, and makes one order of them. */
export async function planOrder(
  file: string | undefined,
  options: WantOptions,
): Promise<z.input<typeof NewSongPlan>> {
  const { latest, limit, height: maxHeight, force, dryRun, refresh } = options;
  const scope = options.all ? 'all' : options.wantedFirst ? 'wanted_first' : 'wanted';
  if (!file && scope !== 'all') throw new Error('Name a file of wanted songs, or give --all.');

  const lists = onlyLists(file ? await readWanted(file, options) : [], options.list);
  const channelsFile = options.channels ?? usualChannelsFile(file);
  const listed = channelsFile ? await readFileAs(channelsFile, options, readChannels) : [];
  const channels = options.channel?.flatMap((wish) => named(listed, wish)) ?? listed;
  const videos = options.videos ? await readFileAs(options.videos, options, readVideos) : [];
  if (channels.length + videos.length === 0) {
    throw new Error('Name where to fetch from: --channels FILE, --channel ADDRESS or --videos FILE.');
  }
  return {
    lists: lists.map(({ title, songs }) => ({ title, songs: [...songs] })),
    owned: options.owned ? ownedIn(await readList(options.owned, options, readOwnedSongs)) : [],
    channels: channels.map(asSource),
    videos: videos.map(asSource),
    options: { threshold: thresholdOf(options), scope, latest, limit, maxHeight, force, dryRun },
    refresh,
    reset: options.resetChannel?.flatMap((wish) => named(listed, wish)).map(({ url }) => url),
  };
}

const asSource = ({ url, name, templates }: ChannelRules) => ({ url, name, templates: [...templates] });

function usualChannelsFile(listsFile = '.'): string | undefined {
  const folders = [dirname(listsFile), '.'];
  return folders
    .flatMap((folder) => ['channels.json', 'channels.txt'].map((name) => join(folder, name)))
    .find(existsSync);
}

/** An address or a handle needs no entry in the channels' file. */
function named(listed: ChannelRules[], wish: string): ChannelRules[] {
  const standsAlone = /^@|^UC[\w-]{22}$|\//.test(wish) && !chooseChannel(listed, wish);
  return standsAlone ? [channelAt(wish)] : onlyChannel(listed, wish);
}

function onlyLists(lists: WantedList[], titles?: readonly string[]): WantedList[] {
  const withTitle = (wish: string) => {
    const list = lists.find(({ title }) => title.toLowerCase() === wish.trim().toLowerCase());
    if (list) return list;
    const some = lists.slice(0, 10).map(({ title }) => `"${title}"`);
    throw new Error(`No list has the title "${wish}". The titles begin with ${some.join(', ')}.`);
  };
  return titles?.map(withTitle) ?? lists;
}
