import { Module } from '@nestjs/common';
import { ArchiveCommand } from './archive-command.service.js';
import { DiscordController } from './discord.controller.js';

@Module({ controllers: [DiscordController], providers: [ArchiveCommand] })
export class DiscordModule {}
