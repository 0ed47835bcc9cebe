import { Controller } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { BackupStatus } from '#libs/contracts';
import { BackupSettings } from '#libs/database';
import { gauge } from '#libs/runtime/service';
import { Handle, route } from '../http/index.js';
import { BackupRecordRow } from './backup-record.entity.js';
import { statusOf } from './backup-status.js';

const Status = route('GET /api/v1/backups', {
  role: 'admin',
  summary: 'When the database was last backed up, and whether a backup has failed or is overdue.',
  reply: BackupStatus,
});

@Controller()
export class BackupsController {
  constructor(
    private readonly database: DataSource,
    private readonly settings: BackupSettings,
  ) {
    gauge('reprise_backup_state', 'Is 1 for the state that the backups are in.', ['state'], async () => {
      const { state: current } = await this.status();
      return BackupStatus.shape.state.options.map((state) => ({ state, value: Number(state === current) }));
    });
    gauge('reprise_backup_age_seconds', 'Time since the last whole backup.', [], async () => {
      const { latest } = await this.status();
      return latest ? [{ value: (Date.now() - Date.parse(latest.at)) / 1000 }] : [];
    });
  }

  @Handle(Status)
  async status(): Promise<BackupStatus> {
    const record = await this.database.manager.findOneByOrFail(BackupRecordRow, {});
    return statusOf(record, this.settings.kept, new Date());
  }
}
