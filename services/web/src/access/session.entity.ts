import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('sessions')
export class SessionRow {
  @PrimaryColumn('text') hash!: string;
  @Column('uuid', { name: 'key_id', nullable: true }) keyId!: string | null;
  @Column('timestamptz', { name: 'expires_at' }) expiresAt!: Date;
}
