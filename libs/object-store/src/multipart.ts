import { createHash } from 'node:crypto';
import { text } from 'node:stream/consumers';
import type { Client } from 'minio';

/** One object that is sent in parts. The client's own calls for this cannot read rclone's replies. */
export class MultipartUpload {
  private readonly etags: string[] = [];
  private uploadId?: string;

  constructor(
    private readonly client: Client,
    private readonly target: { bucketName: string; objectName: string },
    private readonly headers: Record<string, string>,
  ) {}

  get hasBegun(): boolean {
    return this.uploadId !== undefined;
  }

  async send(body: Buffer): Promise<void> {
    this.uploadId ??= await this.begin();
    const query = `partNumber=${this.etags.length + 1}&${this.query}`;
    const headers = {
      'Content-Length': body.length,
      'Content-MD5': createHash('md5').update(body).digest('base64'),
    };
    const reply = await this.client.makeRequestAsyncOmit(
      { ...this.target, method: 'PUT', query, headers },
      body,
    );
    this.etags.push(reply.headers.etag ?? '');
  }

  async complete(): Promise<void> {
    const parts = this.etags.map(
      (etag, index) => `<Part><PartNumber>${index + 1}</PartNumber><ETag>${etag}</ETag></Part>`,
    );
    const list = `<CompleteMultipartUpload>${parts.join('')}</CompleteMultipartUpload>`;
    const reply = await this.post(this.query, { 'Content-Type': 'application/xml' }, list);
    // The status comes before the server has joined the parts, so a failure is told in the body alone.
    if (!reply.includes('</CompleteMultipartUpload')) {
      throw new Error(
        `The S3 server could not finish ${this.target.objectName}: ${reply.trim().slice(0, 300)}`,
      );
    }
  }

  async abort(): Promise<void> {
    const { bucketName, objectName } = this.target;
    if (this.uploadId) await this.client.abortMultipartUpload(bucketName, objectName, this.uploadId);
  }

  private get query(): string {
    return `uploadId=${encodeURIComponent(this.uploadId ?? '')}`;
  }

  private async begin(): Promise<string> {
    const uploadId = /<UploadId>([^<]+)</.exec(await this.post('uploads', this.headers))?.[1];
    if (!uploadId) throw new Error(`The S3 server gave no id for the upload of ${this.target.objectName}.`);
    return uploadId;
  }

  private async post(query: string, headers: Record<string, string>, body = ''): Promise<string> {
    return text(await this.client.makeRequestAsync({ ...this.target, method: 'POST', query, headers }, body));
  }
}
