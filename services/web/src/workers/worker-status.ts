import type { WorkerView } from '#libs/contracts';

const DOING: Record<string, string> = {
  download: 'Downloading',
  transcode: 'Transcoding',
  encode: 'Encoding',
  storage: 'Storing',
  catalog: 'Indexing',
};

export function statusOf(jobs: WorkerView['jobs'], online: boolean): string {
  if (!online) return 'Offline';
  const job = jobs.find(({ requestId }) => requestId !== null);
  if (!job) return jobs.length > 0 ? 'Housekeeping' : 'Idle';
  const doing = DOING[job.job.replace(/\..*/, '')] ?? 'Working on';
  const more = jobs.length > 1 ? `, and ${jobs.length - 1} more` : '';
  return `${doing} ${job.title ?? 'a video'}${more}`;
}
