import { Module } from '@nestjs/common';
import { Sides } from './sides.js';
import { WatchRoutine } from './watch.routine.js';

@Module({ providers: [Sides, WatchRoutine], exports: [Sides] })
export class SidesModule {}
