import { extensionOf, isSongFile, stemOf } from '../dedupe/file-types.js';

const VIDEO_ID = String.raw`[\w-]{11}`;

/** What libraries and downloaders put around a song's name. */
const WRAPPINGS = [
  new RegExp(`^${VIDEO_ID}__.*?__`),
  /^\w+__(?:[A-Z]{2,4} - (?=.+ - ))?/,
  new RegExp(String.raw`(?: ?\[${VIDEO_ID}\]|---${VIDEO_ID})$`),
  / (?:\(\d\)|- copy)$/i,
];

/** A disc and its track, such as `SF215-05`, `DMG100070-01-11` or `SC 8125-03`. `UB40` and `Blink-182` are not. */
const DISC_CODE =
  /^\[?(?:\d*[A-Z]{1,10} ?\d{2,}[A-Z]?(?:[-_]\d{1,4})+|[a-z]{2,5}\d{3,}-\d{2})\]?(?:\s*-\s*|[\s_]+)/;
/** A looser code, or a track number, is one only in front of both an artist and a title. */
const LEADING_CODE =
  /^(?:\d*[A-Z]{2,10}(?:-\d{2,}|\d{3,})(?: - \d{1,2})?|\d{1,3}) - (?=.+ - (?![^-]*[Kk]araoke$))|^\d{1,3}\. |^0\d (?=\D)/;
const TRAILING_CODE = /\s*(?:- |[[(])[A-Z]{2,6}\d{2,}-\d{1,3}[\])]?$| ?\[(?!MPX)[A-Z]{2,3}\]$/;

/** Any maker's letters with a disc and a track, such as `ZPBX2-6-08`, `SF215 - 05` or `sc8125_03`. */
const CODE = String.raw`\d*[A-Za-z]{1,10}[-_ ]?\d+[A-Za-z]{0,2}(?:(?:[-_]| - )\d{1,4}[A-Za-z]?)+|[A-Z]{2,6}\d{3,}|\d*[A-Za-z]{2,10}-0\d{2,}`;
/** Such a code as a side of its own, wherever that leaves an artist and a title. */
const CODE_AS_SIDE = new RegExp(
  `^(?:${CODE}) - (?=.+ - )|(?<=. - .+) - (?:${CODE})(?=$| (?:- )?[([])|(?<=.) - (?:${CODE})(?= - \\D)`,
);

/** A number that is padded with zeros, or a maker's initials in brackets, is no part of a name. */
const PADDED_CODE =
  /^[A-Z]{2,8}-0\d{2,} (?=\w.* - )|^\([A-Z]{2,4}\) (?=.+ - )|(?<= - .+\w) [A-Z]{2,8}-0\d{2,}(?=$| [([])/;

/** The name in a path. Anything that does not end like a song's file is a title, and stays whole. */
export function nameInPath(text: string): string {
  if (!isSongFile(extensionOf(text))) return text;
  const name = WRAPPINGS.reduce((rest, wrapping) => rest.replace(wrapping, ''), stemOf(text));
  // yt-dlp writes these for the characters that a file name cannot hold.
  return (name.includes(' ') ? name : name.replaceAll('_', ' '))
    .replace(/ _ |｜/g, ' | ')
    .replaceAll('＂', '"')
    .replaceAll('：', ':');
}

export function withoutDiscCode(written: string): string {
  if (!/[\d[]/.test(written) && !written.startsWith('(')) return written;
  const name = written.replace(PADDED_CODE, '');
  const rest = CODE_AS_SIDE.test(name) ? name.replace(CODE_AS_SIDE, '') : name.replace(DISC_CODE, '');
  return (rest === name ? name.replace(LEADING_CODE, '') : rest).replace(TRAILING_CODE, '');
}
