import { Module } from '@nestjs/common';
import { MomentFinder } from './moment.finder.js';
import { SubtitleIndexer } from './subtitle.indexer.js';

@Module({ providers: [SubtitleIndexer, MomentFinder], exports: [SubtitleIndexer, MomentFinder] })
export class SubtitlesModule {}
