import { Module } from '@nestjs/common';
import { MediaDelivery } from './media-delivery.service.js';
import { MediaController } from './media.controller.js';

@Module({ controllers: [MediaController], providers: [MediaDelivery] })
export class MediaModule {}
