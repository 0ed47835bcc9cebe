import { Module } from '@nestjs/common';
import { PeopleModule } from '../people/people.module.js';
import { VideoBatchController } from './video-batch.controller.js';
import { VideosController } from './videos.controller.js';

@Module({ imports: [PeopleModule], controllers: [VideosController, VideoBatchController] })
export class VideosModule {}
