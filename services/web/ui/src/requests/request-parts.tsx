import './requests.css';
import { Square } from 'lucide-react';
import { Link } from 'wouter';
import type { ChunkCount, RequestState, RequestView } from '#libs/contracts';
import { api } from '../api/client';
import { plainly } from '../api/wording';
import { ActionButton } from '../kit/button';
import { Fault } from '../kit/fault';
import { capital, clock, span } from '../kit/format';
import { Badge, Notice, ProgressBar, type Tone } from '../kit/notice';
import { When } from '../kit/time';
import { useMay } from '../session/session';
import { watchPath } from '../videos/links';
import { ADVICE } from './advice';

const TONES: Record<RequestState, Tone> = {
  queued: 'plain',
  downloading: 'busy',
  transcoding: 'busy',
  storing: 'busy',
  archived: 'good',
  waiting: 'warn',
  parked: 'warn',
  failed: 'bad',
  cancelled: 'plain',
};

/** Past this many, each cell stands for several chunks. */
const MOST_CELLS = 80;

export const hasEnded = (state: RequestState) => ['archived', 'failed', 'cancelled'].includes(state);

/** Its video was deleted from the archive, so trying again cannot help. */
export const isDeleted = ({ error }: RequestView) => error?.code === 'deleted';

export function StateBadge({ state }: { state: RequestState }) {
  return <Badge tone={TONES[state]}>{capital(state)}</Badge>;
}

export function RequestTitle({ request: { title, url, state, site, videoId } }: { request: RequestView }) {
  const name = <bdi>{title ?? url}</bdi>;
  return (
    <strong>
      {state === 'archived' && videoId ? <Link href={watchPath({ site, id: videoId })}>{name}</Link> : name}
    </strong>
  );
}

export function RequestProgress({
  request: { state, progress, secondsLeft, chunks, recordedSeconds },
}: {
  request: RequestView;
}) {
  if (TONES[state] !== 'busy') return null;
  if (recordedSeconds !== null) {
    return (
      <div className="request-progress">
        <ProgressBar label="Recording" />
        <div className="dotted muted small">
          <span>Live</span>
          <span>{clock(recordedSeconds)} recorded</span>
        </div>
      </div>
    );
  }
  const inChunks = state === 'transcoding' && chunks && chunks.total > 1 ? chunks : undefined;
  return (
    <div className="request-progress">
      <ProgressBar label={capital(state)} percent={progress > 0 ? progress : undefined} />
      {inChunks && <Chunks chunks={inChunks} />}
      <div className="dotted muted small">
        <span>{Math.floor(progress)}%</span>
        {inChunks && (
          <span>
            {inChunks.done} of {inChunks.total} chunks done, {inChunks.running} encoding
          </span>
        )}
        {secondsLeft !== null && secondsLeft >= 1 && <span>about {span(secondsLeft)} left</span>}
      </div>
    </div>
  );
}

export function StopAndKeep({ request: { id, recordedSeconds } }: { request: RequestView }) {
  if (recordedSeconds === null) return null;
  return (
    <ActionButton
      small
      icon={Square}
      run={() => api.post(`/requests/${id}/stop`, {})}
      done="The recording is being archived."
    >
      Stop and keep
    </ActionButton>
  );
}

function Chunks({ chunks: { done, running, total } }: { chunks: ChunkCount }) {
  const cells = Math.min(total, MOST_CELLS);
  const stateOf = (cell: number) => {
    if (((cell + 1) * total) / cells <= done) return 'done';
    return (cell * total) / cells < done + running ? 'running' : 'waiting';
  };
  return (
    <div className="chunks" aria-hidden>
      {Array.from({ length: cells }, (_, cell) => (
        <span key={cell} data-state={stateOf(cell)} />
      ))}
    </div>
  );
}

/** What went wrong and what to do about it, or what the archived version lacks. */
export function RequestFault({ request: { state, error, nextTryAt, warnings } }: { request: RequestView }) {
  const isAdmin = useMay('admin');
  if (warnings.length > 0) {
    return (
      <Notice tone="warn">
        {warnings.map(({ message }, index) => (
          <p key={index}>{plainly(message)}</p>
        ))}
      </Notice>
    );
  }
  if (error?.code === 'deleted')
    return (
      <Notice>
        <Fault error={error} />
      </Notice>
    );
  if (!error || !['waiting', 'parked', 'failed'].includes(state)) return null;
  const { text, page } = ADVICE[error.code] ?? {};
  return (
    <Notice tone={TONES[state]}>
      <p>{plainly(error.message)}</p>
      {state === 'waiting' && nextTryAt && (
        <p>
          The next try is <When at={nextTryAt} />.
        </p>
      )}
      {text && (
        <p>
          <strong>{page && !isAdmin ? 'What an admin can do:' : 'What to do:'}</strong> {text}{' '}
          {page && isAdmin && <Link href={page.path}>{page.name}</Link>}
        </p>
      )}
    </Notice>
  );
}
