import { z } from 'zod';

/** How the first two minutes of a recording sound, by Chromaprint. */
export const Fingerprint = z.object({
  seconds: z.number().describe("The whole recording's length."),
  items: z.base64().max(8_192).describe('Little-endian 32-bit items, about eight a second.'),
});
export type Fingerprint = z.infer<typeof Fingerprint>;
