export type { Address, SourceAddress, VideoAddress } from './address.js';
export { isAllowed, webVideoId } from './allowed-hosts.js';
export * from './info-json.js';
export * from './public-info.js';
export * from './read-address.js';
export { isKnownExtractor, isLink, laterPartsOf, videoUrl } from './sites.js';
export * from './rules.js';
export * from './paced-site.js';
export * from './ytdlp-packages.js';
