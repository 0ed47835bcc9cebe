import { Command } from 'commander';
import { dedupe } from '../songs/dedupe.command.js';
import { parse } from '../songs/parse.command.js';
import { recordings } from '../songs/recordings.command.js';

export const songs = new Command('songs').description('karaoke and cover libraries');

for (const command of [parse, dedupe, recordings]) songs.addCommand(command);
