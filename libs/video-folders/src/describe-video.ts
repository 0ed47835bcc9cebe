import { Failure, type Identity, type VideoMetadata, type Warning } from '#libs/contracts';
import { isKind } from '#libs/formats';
import { asThumbnail } from '#libs/media';
import { chatFilesOf } from './chat-files.js';
import { type Clue, type FileToStage, identifyingClue, metadataOfClues } from './clue.js';
import { readFileName, typeOf } from './file-names.js';
import type { FoundVideo, SkippedFile } from './find-videos.js';
import { identityInName } from './ids.js';
import { cluesInPath } from './layouts/index.js';
import { readJekyllPage } from './layouts/reprise-export.layout.js';
import { readTubeArchivistTag } from './layouts/tube-archivist.layout.js';
import type { MediaHeader } from './media-header.js';
import { readInfoJson } from './readers/info-json.js';
import { readNfo } from './readers/nfo.js';
import { readTags } from './readers/tags.js';
import { type OpenFile, SideFiles, whyUnreadable } from './side-files.js';
import { subtitlesOf } from './subtitles.js';

export interface DescribedVideo extends Identity {
  readonly metadata: VideoMetadata;
  readonly files: readonly FileToStage[];
  readonly warnings: readonly Warning[];
  /** Where its identity was found, in words for people. */
  readonly identifiedBy: string;
  readonly isGuess: boolean;
  readonly passedOver: readonly SkippedFile[];
}

/** What is known of a video apart from its side files. A bucket offers none of it. */
export interface Surroundings {
  /** The folder that its paths start from, ending in a slash. */
  readonly root?: string;
  readonly header?: MediaHeader;
  /** What an archiver's ledger says of its media file. */
  readonly noted?: Clue;
  /** What an archiver's backup says of a video. */
  readonly recall?: (video: Identity) => Promise<readonly Clue[]>;
}

/** Tells which video some files are, without the network. Throws a Failure if nothing says so. */
export async function describeVideo(
  found: FoundVideo,
  open: OpenFile,
  around: Surroundings = {},
): Promise<DescribedVideo> {
  const side = new SideFiles(open);
  const info = await side.readText(found.info, readInfoJson);
  const others = await otherClues(found, side, around);
  const {
    identity,
    from = '',
    isGuess = false,
  } = identifyingClue([...(info ? [info] : []), ...others]) ?? {};
  if (!identity) {
    const causes = side.warnings.map(({ message }) => ` ${message}`).join('');
    throw new Failure(
      'invalid_request',
      `No side file, tag or id in its name says which video it is.${causes}`,
    );
  }
  const clues = [...(info ? [info] : []), ...((await around.recall?.(identity)) ?? []), ...others];

  const { extension } = readFileName(found.media);
  const files: FileToStage[] = [
    { kind: 'media', name: `media.${extension}`, contentType: typeOf(extension) },
    ...(await thumbnailOf(found, side)),
    ...(await subtitlesOf(found, side)),
    ...(await chatFilesOf(found, open, side)),
  ];
  for (const file of clues.flatMap((clue) => clue.files ?? [])) {
    if (!files.some(isKind(file.kind))) files.push(file);
  }
  const { warnings, passedOver } = side;
  return {
    ...identity,
    metadata: metadataOfClues(identity, clues),
    files,
    warnings,
    identifiedBy: from,
    isGuess,
    passedOver,
  };
}

/** The most trusted first. */
async function otherClues(
  found: FoundVideo,
  side: SideFiles,
  { root = '', header, noted }: Surroundings,
): Promise<Clue[]> {
  const { media, nfo = '' } = found;
  const file = readFileName(root + media);
  const mended = (fault: string) =>
    side.warn('unreadable_file', nfo, `is not well-formed XML, and was read in part: ${fault}`);
  const clues = [
    header && embeddedRecord(header, media, side),
    await side.readText(found.title, (text) => ({ from: 'title.txt', metadata: { title: text.trim() } })),
    await side.readText(found.description, (text) => ({
      from: 'its description',
      metadata: { description: text.trim() },
    })),
    // A ledger is surest of the identity, and a side file of the rest.
    noted && { ...noted, metadata: undefined },
    await side.readText(found.page, readJekyllPage),
    await side.readText(found.nfo, (text) => readNfo(text, mended)),
    header && readTags(header),
    noted,
    found.isNamedById ? { from: 'its name', identity: identityInName(file.stem) } : undefined,
    ...cluesInPath(file),
  ];
  return clues.filter((clue) => clue !== undefined);
}

function embeddedRecord({ tags }: MediaHeader, media: string, side: SideFiles): Clue | undefined {
  try {
    return tags.tubeArchivist ? readTubeArchivistTag(tags.tubeArchivist) : undefined;
  } catch (error) {
    side.warn(
      'unreadable_file',
      media,
      `has a tag of Tube Archivist's that was left out. ${whyUnreadable(error)}`,
    );
    return undefined;
  }
}

async function thumbnailOf({ thumbnails }: FoundVideo, side: SideFiles): Promise<FileToStage[]> {
  let kept: (FileToStage & { content: Buffer }) | undefined;
  for (const path of thumbnails) {
    await side.read(path, (content) => {
      const picture = asThumbnail(content);
      if (!picture) throw new Error('It is not a picture.');
      kept ??= { ...picture, content };
      if (!kept.content.equals(content))
        side.passedOver.push({ path, reason: 'Its video has another thumbnail.' });
    });
  }
  return kept ? [kept] : [];
}
