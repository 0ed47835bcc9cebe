import { Global, Module, type Provider } from '@nestjs/common';
import { Health } from '#libs/runtime/service';
import { Bucket } from './bucket.js';
import { ArchiveSettings, type BucketAddress, StagingSettings } from './s3.settings.js';

/** Work in progress. Whatever lies here can be made again, uploads apart. */
export class Staging extends Bucket {}

/** What is archived. Only the storage service writes here. */
export class Archive extends Bucket {}

function provide(Role: typeof Bucket, Settings: typeof StagingSettings): Provider {
  return {
    provide: Role,
    inject: [Settings, Health],
    useFactory: ({ address }: { address: BucketAddress }, health: Health) => {
      const bucket = new Role(address);
      const name = Role.name.toLowerCase();
      health.dependOn(name, `The ${name} bucket`, () => bucket.ping());
      return bucket.open();
    },
  };
}

@Global()
@Module({ providers: [provide(Staging, StagingSettings)], exports: [Staging] })
export class StagingModule {}

@Global()
@Module({ providers: [provide(Archive, ArchiveSettings)], exports: [Archive] })
export class ArchiveModule {}
