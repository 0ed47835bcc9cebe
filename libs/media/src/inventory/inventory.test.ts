import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { withoutDrawings } from '../extract/subtitles.js';
import { leapsToClose } from './clock.js';
import { parseStep } from './decoding.js';
import { warningsOf } from './findings.js';
import { PicturePid } from './picture-pid.js';
import { TrackSurvey } from './survey.js';

const SEEDED = { seed: 1, numRuns: 200 };

describe('the clock of a recording', () => {
  /** Runs of four seconds, each of which begins at one of these times. */
  function surveyed(...starts: number[]) {
    const track = new TrackSurvey(false);
    for (const time of starts.flatMap((start) => Array.from({ length: 40 }, (_, at) => start + at / 10))) {
      track.add(parseStep(`packet|stream_index=0|dts_time=${time}|duration_time=0.1|flags=K__`));
    }
    return track;
  }

  test.each([
    ['leaps on', [0, 600], 8],
    ['starts again', [50, 0], 8],
    ['pauses', [0, 7], 11],
  ])('that %s is measured by its packets', (_, starts, seconds) => {
    expect(surveyed(...starts).seconds).toBeCloseTo(seconds);
  });

  const closed = (...tracks: number[][]) =>
    leapsToClose(tracks.map((starts) => surveyed(...starts))).map((leaps) =>
      leaps.map(({ packet, seconds }) => [packet, Math.round(seconds * 10) / 10]),
    );

  test('that leaps in every track is closed alike in each, so that they stay together', () => {
    expect(closed([0, 600], [0, 600.5])).toEqual([[[40, 596]], [[40, 596]]]);
    expect(closed([9, 0], [9, 0.5])).toEqual([[[40, -13]], [[40, -13]]]);
  });

  test('that leaps on in one track alone has only paused there', () => {
    expect(closed([0, 600], [0, 4])).toEqual([[], []]);
  });
});

test('any line of ffprobe gives a step of a stream, or nothing', () => {
  const field = fc.tuple(
    fc.constantFrom('stream_index', 'pts_time', 'sample_aspect_ratio'),
    fc.oneof(fc.nat().map(String), fc.string()),
  );
  const line = fc.array(field).map((fields) => ['frame', ...fields.map((pair) => pair.join('='))].join('|'));
  fc.assert(
    fc.property(line, (text) => {
      const { stream = 0, pixelShape = 1 } = parseStep(text) ?? {};
      return Number.isInteger(stream) && pixelShape > 0;
    }),
    SEEDED,
  );
});

test('damage is named by the times that a player shows, and neighbours as one stretch', () => {
  const damage = [40, 12.5, 12].map((start) => ({ start, end: start + 0.25 }));
  expect(warningsOf({ damage, losses: [] }, 10)).toEqual([
    { code: 'damaged', message: 'The source is damaged from 2.0 s to 2.8 s and from 30.0 s to 30.3 s.' },
  ]);
});

describe('a picture that moves to another PID', () => {
  const packet = (pid: number, streamId: number) =>
    Buffer.concat([
      Buffer.from([0x47, 0x40 | (pid >> 8), pid & 255, 0x10, 0, 0, 1, streamId]),
      Buffer.alloc(180),
    ]);
  const run = (pid: number) =>
    Array.from({ length: 10 }, () => [packet(pid, 0xe0), packet(300, 0xc0)]).flat();

  test('is put back on its first, wherever the blocks of the file end', async () => {
    const moved = Buffer.concat([...run(256), Buffer.from('stray'), ...run(400)]);
    const steady = Buffer.concat([...run(256), Buffer.from('stray'), ...run(256)]);
    await fc.assert(
      fc.asyncProperty(fc.nat(moved.length), async (cut) => {
        const pid = new PicturePid();
        const bytes = await buffer(pid.steady(Readable.from([moved.subarray(0, cut), moved.subarray(cut)])));
        return bytes.equals(steady) && pid.hasMoved;
      }),
      SEEDED,
    );
  });

  test('any bytes keep their number', async () => {
    const bytes = fc.array(fc.constantFrom(0x47, 0x40, 0x30, 0, 1, 0xe0, 255), {
      maxLength: 600,
      size: 'max',
    });
    await fc.assert(
      fc.asyncProperty(bytes, async (each) => {
        return (
          (await buffer(new PicturePid().steady(Readable.from([Buffer.from(each)])))).length === each.length
        );
      }),
      SEEDED,
    );
  });
});

test('of an ASS event, the words are kept and the drawings are not', () => {
  const words = fc.stringMatching(/^[a-z][a-z, ]{0,8}$/).map((text) => ({ text, kept: text }));
  const drawing = fc
    .integer({ min: 1, max: 4 })
    .map((scale) => ({ text: `{\\an7\\p${scale}}m 0 0 l 9 9{\\p0}`, kept: '' }));
  const style = fc.constant({ text: '{\\pos(1,2)}', kept: '' });
  const fields = 'Dialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,';
  fc.assert(
    fc.property(fc.array(fc.oneof(words, drawing, style)), (parts) => {
      const kept = parts.map((part) => part.kept).join('');
      const event = withoutDrawings(fields + parts.map(({ text }) => text).join(''));
      expect(event.replace(/\{[^}]*\}/g, '')).toBe(kept && fields + kept);
    }),
    SEEDED,
  );
});
