import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import {
  AdoptMirror,
  type CatalogCopy,
  CountCopies,
  type DueForMirror,
  GetCatalogCopies,
  ListDueForMirror,
  ListFolders,
  RecordMirrored,
  type ReplyOf,
  SampleMedia,
  type VideoBatch,
} from '#libs/contracts';
import { FolderRegister } from './folder.register.js';
import { readCopies } from './read-copies.js';

/** Well within one message. */
const MOST_REPLY_BYTES = 900_000;

/** What storage asks in order to hold the archive, the mirror and the catalog against each other. */
@Controller()
export class CopiesController {
  constructor(
    private readonly database: DataSource,
    private readonly register: FolderRegister,
  ) {}

  @MessagePattern<string>(GetCatalogCopies.subject)
  async copies(@Payload() { videos }: VideoBatch): Promise<ReplyOf<typeof GetCatalogCopies>> {
    const reply: (CatalogCopy | null)[] = [];
    let room = MOST_REPLY_BYTES;
    for (const copy of await readCopies(this.database, videos)) {
      room -= Buffer.byteLength(JSON.stringify(copy ?? null));
      if (copy && room < 0) return reply.length > 0 ? reply : [withoutTexts(copy)];
      reply.push(copy ?? null);
    }
    return reply;
  }

  @MessagePattern<string>(ListFolders.subject)
  folders(@Payload() { after }: ListFolders): Promise<string[]> {
    return this.register.list(after);
  }

  @MessagePattern<string>(SampleMedia.subject)
  sample(@Payload() { mirror }: SampleMedia): Promise<ReplyOf<typeof SampleMedia>> {
    return this.register.sample(mirror);
  }

  @MessagePattern<string>(AdoptMirror.subject)
  adopt(@Payload() order: AdoptMirror): Promise<ReplyOf<typeof AdoptMirror>> {
    return this.register.adopt(order);
  }

  @MessagePattern<string>(ListDueForMirror.subject)
  due(): Promise<DueForMirror[]> {
    return this.register.due();
  }

  @MessagePattern<string>(RecordMirrored.subject)
  mirrored(@Payload() report: RecordMirrored): Promise<void> {
    return this.register.record(report);
  }

  @MessagePattern<string>(CountCopies.subject)
  count(@Payload() question: CountCopies): Promise<ReplyOf<typeof CountCopies>> {
    return this.register.count(question);
  }
}

function withoutTexts(copy: CatalogCopy): CatalogCopy {
  return { ...copy, versions: copy.versions.map((version) => ({ ...version, manifest: null })) };
}
