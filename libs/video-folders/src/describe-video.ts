import { lookup } from 'mime-types';
import { Failure, type Identity, type NewFile, VideoMetadata, type Warning } from '#libs/contracts';
import { asThumbnail } from '#libs/media';
import { describesVideo, identityOfInfo, InfoJson, metadataOfInfo, publicInfo, videoUrl } from '#libs/sites';
import { identityOfId, readBracketedId, readFileName } from './file-names.js';
import type { FoundVideo } from './find-videos.js';
import { type OpenFile, SideFiles } from './side-files.js';
import { toWebVtt } from './web-vtt.js';

export interface FileToStage extends NewFile {
  /** Safe in a key, and its own among the video's files. */
  readonly name: string;
  /** The bytes of a side file. The media has none: it is streamed from its path. */
  readonly content?: Buffer;
}

export interface DescribedVideo extends Identity {
  readonly metadata: VideoMetadata;
  readonly files: readonly FileToStage[];
  readonly warnings: readonly Warning[];
}

/** Tells which video some files are, without the network. Throws a Failure if nothing says so. */
export async function describeVideo(found: FoundVideo, open: OpenFile): Promise<DescribedVideo> {
  const side = new SideFiles(open);
  const { stem, extension } = readFileName(found.media);
  const { info = InfoJson.parse({}), file: infoFile } = (await side.readText(found.info, readInfo)) ?? {};
  const named = readBracketedId(stem);
  const identity =
    identityOfInfo(info) ?? named?.identity ?? identityOfId(info.id ?? (found.isNamedById ? stem : ''));
  if (!identity) {
    const causes = side.warnings.map(({ message }) => ` ${message}`).join('');
    throw new Failure(
      'invalid_request',
      `Neither an info.json nor an [id] in its name says which video it is.${causes}`,
    );
  }

  const listed = metadataOfInfo(info);
  const trimmed = (text: string) => text.trim();
  const [title, description] = [
    await side.readText(found.title, trimmed),
    await side.readText(found.description, trimmed),
  ];
  const metadata = VideoMetadata.parse({
    ...listed,
    title: info.title ?? (title || named?.title.normalize('NFC') || identity.videoId),
    description: info.description ?? description,
    sourceUrl: listed.sourceUrl ?? videoUrl(identity),
  });
  const media = { kind: 'media', name: `media.${extension}`, contentType: typeOf(extension) } as const;
  const files = [media, infoFile, await thumbnailOf(found, side), ...(await subtitlesOf(found, side))];
  return {
    ...identity,
    metadata,
    files: files.filter((file) => file !== undefined),
    warnings: side.warnings,
  };
}

function readInfo(text: string): { info: InfoJson; file: FileToStage } {
  const whole: unknown = JSON.parse(text);
  const info = InfoJson.safeParse(whole).data;
  if (!info) throw new Error('It is not a JSON object.');
  if (!describesVideo(info)) throw new Error('It describes a channel or a playlist.');
  const content = Buffer.from(publicInfo(whole));
  return { info, file: { kind: 'info', name: 'info.json', contentType: 'application/json', content } };
}

async function thumbnailOf({ thumbnails }: FoundVideo, side: SideFiles): Promise<FileToStage | undefined> {
  for (const path of thumbnails) {
    const thumbnail = await side.read(path, (content): FileToStage => {
      const picture = asThumbnail(content);
      if (!picture) throw new Error('It is not a picture.');
      return { ...picture, content };
    });
    if (thumbnail) return thumbnail;
  }
  return undefined;
}

/** Each is kept in its own format, and also as WebVTT where its language has none. */
async function subtitlesOf({ subtitles }: FoundVideo, side: SideFiles): Promise<FileToStage[]> {
  const files = new Map<string, FileToStage>();
  for (const { path, language } of subtitles) {
    const { extension } = readFileName(path);
    const keep = (ending: string, text: string) => {
      const name = `subtitle.${language}.${ending}`;
      files.set(name, {
        kind: 'subtitle',
        name,
        language,
        contentType: typeOf(ending),
        content: Buffer.from(text),
      });
    };
    await side.readText(path, (text) => {
      if (text.trim() === '') throw new Error('It is empty.');
      keep(extension, text);
      const converted = files.has(`subtitle.${language}.vtt`) ? undefined : toWebVtt(extension, text);
      if (converted) keep('vtt', converted);
    });
  }
  return [...files.values()];
}

function typeOf(extension: string): string {
  return lookup(extension) || 'application/octet-stream';
}
