import { Module } from '@nestjs/common';
import type { ServiceDefinition } from '#libs/service';

@Module({})
class TranscodeModule {}

export const transcode: ServiceDefinition = { name: 'transcode', module: TranscodeModule, settings: [] };
