import parseRange from 'range-parser';

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** The part of a file to send. A Range header that is malformed, stale or asks for several parts is ignored. */
export function chooseRange(
  headers: { range?: string; 'if-range'?: string | string[] },
  file: { size: number; etag: string },
): ByteRange | 'whole' | 'unsatisfiable' {
  const { range = '', 'if-range': ifRange = file.etag } = headers;
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(range) ?? [];
  if (ifRange !== file.etag || !(first || last)) return 'whole';
  // A suffix that is longer than the file means all of it, which the parser would refuse.
  const asked = first ? range : `bytes=-${Math.min(Number(last), file.size)}`;
  const ranges = parseRange(file.size, asked);
  return (typeof ranges === 'object' && ranges[0]) || 'unsatisfiable';
}
