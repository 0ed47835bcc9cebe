import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('audit_entries')
export class AuditRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('timestamptz') at!: Date;
  @Column('text') actor!: string;
  @Column('text') address!: string;
  @Column('text') action!: string;
  @Column('text') method!: string;
  @Column('text') path!: string;
  @Column('json') detail!: object;
}
