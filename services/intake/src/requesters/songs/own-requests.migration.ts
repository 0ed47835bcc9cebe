import type { MigrationInterface, QueryRunner } from 'typeorm';

export class MarkOwnSongRequests implements MigrationInterface {
  readonly name = 'MarkOwnSongRequests1797880000000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- False where someone else had asked for the video, and the plan only waits for it.
      ALTER TABLE intake.song_fetch ADD is_own boolean NOT NULL DEFAULT true`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE intake.song_fetch DROP is_own');
  }
}
