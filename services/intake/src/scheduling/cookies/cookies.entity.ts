import { Column, Entity, PrimaryColumn } from 'typeorm';

/** One site's cookies. */
@Entity('cookies')
export class CookiesRow {
  @PrimaryColumn('text')
  site!: string;

  /** The file's text, through the `SecretBox`. It is read only when asked for by name. */
  @Column('text', { select: false })
  jar!: string;

  @Column('integer')
  count!: number;

  @Column('timestamptz', { name: 'updated_at' })
  updatedAt!: Date;

  @Column('timestamptz', { name: 'expires_at', nullable: true })
  expiresAt!: Date | null;

  @Column('timestamptz', { name: 'refused_at', nullable: true })
  refusedAt!: Date | null;
}
