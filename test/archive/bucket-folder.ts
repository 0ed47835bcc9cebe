import { readdirSync } from 'node:fs';
import type { Bucket } from '#libs/object-store';
import type { Stack } from '../support/stack.js';

export async function keysIn(bucket: Bucket, prefix = ''): Promise<string[]> {
  const keys: string[] = [];
  for await (const { key } of bucket.list(prefix)) keys.push(key);
  return keys.sort();
}

/** Parts of unfinished uploads included, which no listing shows. */
export function filesOnDisk(stack: Stack, role: 'staging' | 'archive'): string[] {
  return readdirSync(stack.bucketFolder(role), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => name);
}
