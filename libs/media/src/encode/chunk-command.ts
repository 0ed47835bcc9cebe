import { glimpsing, KEEP_TIMES } from '../check/glimpses.js';
import { clock, type Command, type Input, type Output, untrusted } from '../ffmpeg/command.js';
import type { Chunk, VideoEncoding } from '../recipe/recipe.js';
import { encoderFor, VIDEO_CODEC_FACTS } from './codecs.js';
import {
  colourOptions,
  cutFilters,
  dropRepeatsFilters,
  pictureFilters,
  refuseLargerFilter,
  surveyFilter,
} from './filters.js';

export interface ChunkTask {
  /** The whole source, of which only the chunk's part is read. */
  readonly source: string;
  readonly video: VideoEncoding;
  readonly chunk: Chunk;
  /** Decodes what it can, where otherwise the first fault ends the run. */
  readonly isLenient?: boolean;
}

export function chunkFileName({ codec }: VideoEncoding): string {
  return VIDEO_CODEC_FACTS[codec].chunkFile;
}

/** The first pass also writes glimpses of the source, which spares the check a decoding of its own. */
export function passCommand(task: ChunkTask, pass: 1 | 2): Command {
  const { video, chunk } = task;
  const guard = video.largest && !task.isLenient ? [refuseLargerFilter(video.largest)] : [];
  const filters = [...cutFilters(chunk), ...guard, ...pictureFilters(video.picture)];
  const prepare = `[0:${video.stream}]${filters.join(',')}`;
  const thin = video.still ? dropRepeatsFilters(chunk, video.picture).join(',') : 'null';
  const inputs = [sourceInput(task)];
  const encoded = encoderOutput(video, pass);
  if (pass === 2) return { inputs, graph: `${prepare},${thin}[picture]`, outputs: [encoded] };

  const { graph, outputs } = glimpsing('seen', 'source');
  const survey = encoderFor(video).passes === 2 ? surveyFilter(video.picture) : 'null';
  return {
    inputs,
    graph: `${prepare},split[all][seen];[all]${thin},${survey}[picture];${graph}`,
    // ffmpeg names the file of statistics by the number of its output, which must be the same in both passes.
    outputs: [encoded, ...outputs],
  };
}

/** Frames keep the source's own timestamps, moved so that the chunk starts at zero. */
function sourceInput({ source, video, chunk, isLenient }: ChunkTask): Input {
  const seek = ['-seek_timestamp', 1, '-noaccurate_seek', '-ss', clock(chunk.keyframe)];
  return untrusted(source, [
    isLenient ? ['-max_error_rate', 1] : ['-xerror'],
    ['-copyts', '-itsoffset', clock(-chunk.start)],
    ...(chunk.keyframe > video.start ? seek : []),
  ]);
}

function encoderOutput(video: VideoEncoding, pass: 1 | 2): Output {
  const { name, passes, options } = encoderFor(video);
  const settings = [...Object.entries(options), ...colourOptions(video.picture.colour, 'color_range')];
  const encode = [
    ['-map', '[picture]', '-map_metadata', -1, '-map_chapters', -1, ...KEEP_TIMES, '-c:v', name],
    ...settings.flatMap(([option, value]) => [`-${option}`, value]),
    ...(passes === 2 ? ['-pass', pass, '-passlogfile', 'statistics'] : []),
  ];
  return pass < passes
    ? { to: '-', options: [...encode, '-f', 'null'] }
    : { to: chunkFileName(video), options: encode };
}
