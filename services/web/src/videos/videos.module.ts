import { Module } from '@nestjs/common';
import { PeopleModule } from '../people/people.module.js';
import { VideosController } from './videos.controller.js';

@Module({ imports: [PeopleModule], controllers: [VideosController] })
export class VideosModule {}
