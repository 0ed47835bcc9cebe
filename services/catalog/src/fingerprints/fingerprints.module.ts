import { Module } from '@nestjs/common';
import { FingerprintsController } from './fingerprints.controller.js';

@Module({ controllers: [FingerprintsController] })
export class FingerprintsModule {}
