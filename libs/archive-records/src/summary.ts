import { type Extent, type Manifest, qualityOf, type StoredSummary } from '#libs/contracts';
import type { VideoFolder } from './best-records.js';

/** `readAt` is when the reading of the folder began. */
export function summaryOf({ video, manifests, state }: VideoFolder, readAt: Date): StoredSummary {
  const held = manifests
    .filter((manifest) => manifest === manifests.find(({ profile }) => profile === manifest.profile))
    .map((manifest) => {
      const { version, profile, archivedAt, metadata } = manifest;
      return {
        version,
        profile,
        archivedAt,
        title: metadata.title,
        url: metadata.sourceUrl,
        origin: manifest.origin,
        ...qualityOf(manifest),
      };
    });
  return { ...video, held, deletion: state.deletion, readAt: readAt.toISOString() };
}

export function extentOf(manifests: readonly Manifest[]): Extent {
  const files = manifests.flatMap((manifest) => manifest.files);
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  return { videos: files.length > 0 ? 1 : 0, files: files.length, bytes };
}
