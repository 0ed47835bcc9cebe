// Requests that are lent to workers outside the pipeline, which hand their files in through the inbox.
import { z } from 'zod';
import { call, type PayloadOf } from '../message.js';
import { Receipt, RequestId } from '../request.js';
import { Text, Timestamp } from '../text.js';
import { SubmitUpload } from './requests.js';

export const LeaseRequest = call(
  'intake',
  'lease',
  'Lend the next request to an outside worker. Null if there is none for it.',
  z.object({ worker: Text.max(200) }),
  z.object({ requestId: RequestId, url: z.string(), until: Timestamp }).nullable(),
);
export type LeaseRequest = PayloadOf<typeof LeaseRequest>;

export const DeliverFiles = call(
  'intake',
  'deliver',
  "Give an outside worker's files to the request that waits for them, or else take them as an upload.",
  SubmitUpload.schema,
  Receipt,
);
