import { text } from 'node:stream/consumers';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Archive, isMissingObject } from '#libs/object-store';
import { log } from '#libs/runtime';
import { tokensOf } from '../search-terms/fold.js';
import { isSpellable } from '../search-terms/spelling.js';
import { Video } from '../videos/video.entity.js';
import { readCues } from './cues.js';
import { Passage } from './passage.entity.js';
import { passagesOf } from './passages.js';
import { spokenLines } from './spoken-lines.js';
import type { Track } from './tracks.js';

const PASSAGES_PER_INSERT = 500;

@Injectable()
export class SubtitleIndexer {
  constructor(private readonly archive: Archive) {}

  /** Replaces a video's passages, unless they come from these very tracks. Resolves to the words in new ones. */
  async index(
    manager: EntityManager,
    video: Pick<Video, 'key' | 'indexedTracks'>,
    tracks: readonly Track[],
  ): Promise<string[]> {
    if (video.indexedTracks.join() === tracks.map(({ key }) => key).join()) return [];

    await manager.delete(Passage, { videoKey: video.key });
    const indexedTracks: string[] = [];
    const words = new Set<string>();
    let place = 0;
    for (const { key, language } of tracks) {
      const content = await this.read(key);
      if (content === undefined) continue;
      const passages = passagesOf(spokenLines(readCues(content)), language);
      const rows = passages.map((passage) => ({ ...passage, videoKey: video.key, place: place++ }));
      while (rows.length > 0) await manager.insert(Passage, rows.splice(0, PASSAGES_PER_INSERT));
      for (const word of passages.flatMap(({ foldedSpeech }) => tokensOf(foldedSpeech))) words.add(word);
      indexedTracks.push(key);
    }
    await manager.update(Video, { key: video.key }, { indexedTracks });
    return [...words].filter(isSpellable);
  }

  private async read(key: string): Promise<string | undefined> {
    try {
      return await text(await this.archive.read(key));
    } catch (error) {
      if (!isMissingObject(error)) throw error;
      log.warn({ key }, 'a subtitle is missing, and cannot be searched');
      return undefined;
    }
  }
}
