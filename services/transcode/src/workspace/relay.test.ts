import { Readable } from 'node:stream';
import { expect, test } from '@jest/globals';
import { relay } from './relay.js';

const GIGABYTE = 1e9;

/** Each byte is its own position, modulo 251. */
function remoteFile() {
  const reads: number[] = [];
  const pattern = Buffer.from(Array.from({ length: 251 }, (_, byte) => byte));
  const read = async (start: number, end: number) => {
    reads.push(start);
    return Readable.from([Buffer.alloc(end + 1 - start + (start % 251), pattern).subarray(start % 251)]);
  };
  return { size: GIGABYTE, read, reads };
}

async function firstByte(address: string, at: number) {
  const reader = (await fetch(address, { headers: { range: `bytes=${at}-` } })).body.getReader();
  const { value } = await reader.read();
  await reader.cancel();
  return value[0];
}

test('fetches little more than what is read, and a second pass fetches it no more', async () => {
  const file = remoteFile();
  const at = 600_000_123;
  const bytes = await relay(file, async (address) => [
    await firstByte(address, at),
    await firstByte(address, at),
  ]);

  expect(bytes).toEqual([at % 251, at % 251]);
  expect(file.reads.every((start) => Math.abs(start - at) < GIGABYTE / 50)).toBe(true);
  expect(new Set(file.reads).size).toBe(file.reads.length);
});

test("a fault of the store outranks the reader's own conclusion", async () => {
  const file = { size: GIGABYTE, read: () => Promise.reject(new Error('The store is down.')) };
  const reading = relay(file, (address) => firstByte(address, 0).catch(() => 'The file is empty.'));
  await expect(reading).rejects.toThrow('The store is down.');
});
