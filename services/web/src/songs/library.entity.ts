import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { LibraryRules } from '#libs/contracts';
import type { LibraryEntry } from '#libs/songs';

/** The one library that is under review. Its groups are worked out from it, and not stored. */
@Entity('song_library')
export class LibraryRow {
  @PrimaryColumn('integer') id!: 1;
  /** Changes with the entries or the rules, which tells each replica to group them again. */
  @Column('uuid') revision!: string;
  @Column('text') name!: string;
  @Column('timestamptz', { name: 'loaded_at' }) loadedAt!: Date;
  @Column('jsonb') rules!: LibraryRules;
  @Column('json') entries!: LibraryEntry[];
  @Column('json') remarks!: string[];
}
