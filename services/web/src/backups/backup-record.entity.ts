import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The one row in which `reprise backup` notes how it fared. Web only reads it. */
@Entity('backup_record')
export class BackupRecordRow {
  /** When backups began to be expected. */
  @PrimaryColumn('timestamptz') since!: Date;
  @Column('timestamptz', { name: 'made_at', nullable: true }) madeAt!: Date | null;
  @Column('text', { nullable: true }) file!: string | null;
  /** Why the last try at a daily backup failed, if it did. */
  @Column('text', { nullable: true }) error!: string | null;
}
