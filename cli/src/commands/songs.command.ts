import { Command } from 'commander';
import { dedupe } from '../songs/dedupe.command.js';
import { lists, stop } from '../songs/lists.command.js';
import { parse } from '../songs/parse.command.js';
import { recordings } from '../songs/recordings.command.js';
import { setlist } from '../songs/setlist.command.js';
import { want } from '../songs/want.command.js';

export const songs = new Command('songs').description('karaoke and cover libraries');

for (const command of [parse, setlist, want, lists, stop, dedupe, recordings]) songs.addCommand(command);
