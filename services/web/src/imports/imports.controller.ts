import { Controller } from '@nestjs/common';
import { z } from 'zod';
import {
  FindExistingRequest,
  ImportedFile,
  ImportedVideo,
  ManifestFile,
  type PayloadOf,
  Receipt,
  stagingFolders,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Staging } from '#libs/object-store';
import { auditedDeeds, quoted, unaudited } from '../audit/audited.js';
import { Handle, HandleCall, type Input, limitBytes, route } from '../http/index.js';
import { UploadSettings } from '../uploads/upload.settings.js';
import { Importer } from './importer.js';

const ImportRef = z.object({ id: z.uuid().describe('Made up by the caller, one for each video.') });

// These are an admin's, since the archive takes the caller's word for which video the files are.
const PutFile = route('PUT /api/v1/imports/:id/:name', {
  role: 'admin',
  summary: 'Send one file of a video to import.',
  params: ImportRef.extend({ name: ManifestFile.shape.name.max(200) }),
  consumes: 'application/octet-stream',
  reply: ImportedFile,
});

const Submit = route('POST /api/v1/imports/:id', {
  role: 'admin',
  summary: 'Archive the files that were sent, under the identity of their video.',
  params: ImportRef,
  body: ImportedVideo,
  bodyLimit: 2 * 1024 ** 2,
  reply: Receipt,
  status: 202,
});

@Controller()
export class ImportsController {
  constructor(
    private readonly broker: Broker,
    private readonly staging: Staging,
    private readonly importer: Importer,
    private readonly settings: UploadSettings,
  ) {}

  @HandleCall('GET /api/v1/imports/standing', 'admin', FindExistingRequest)
  findExisting(fields: PayloadOf<typeof FindExistingRequest>) {
    return this.broker.call(FindExistingRequest, fields);
  }

  @Handle(PutFile)
  async putFile({ params: { id, name }, request }: Input<typeof PutFile>) {
    const body = limitBytes(request, this.settings.maxMegabytes * 1e6, ' REPRISE_UPLOAD_MAX_MB sets it.');
    return unaudited(await this.staging.put(stagingFolders.upload(id) + name, body));
  }

  @Handle(Submit)
  async submit({ params, body, caller }: Input<typeof Submit>) {
    const from = { origin: { name: 'import' }, requestedBy: caller.name };
    const receipt = await this.importer.submit(stagingFolders.upload(params.id), body, from);
    return auditedDeeds([receipt.outcome === 'queued' && `imported ${quoted(body.metadata.title)}`], receipt);
  }
}
