import { ArrowDown, ChevronDown, ChevronUp } from 'lucide-react';
import { memo, useRef, useState } from 'react';
import type { ChatActivity, ChatMessage, VideoDetail } from '#libs/contracts';
import { useApi } from '../api/queries';
import { Button } from '../kit/button';
import { capital, clock, count } from '../kit/format';
import { Loaded } from '../kit/states';
import { usePlayback } from '../player/playback';
import { videoPath } from '../videos/links';
import { ActivityStrip } from './activity-strip';
import { useReplay } from './replay';
import './chat.css';

interface ChatProps {
  readonly video: VideoDetail;
  readonly media: HTMLVideoElement | null;
  readonly onSeek: (seconds: number) => void;
}

export default function ChatReplay({ video, media, onSeek }: ChatProps) {
  const [isOpen, setOpen] = useState(true);
  const { data: activity } = useApi<ChatActivity>(`${videoPath(video)}/chat/activity`);
  return (
    <section className="chat" aria-label="Chat replay" data-open={isOpen}>
      <div className="chat-head">
        <h2>Chat replay</h2>
        <span className="muted small">{activity && count(activity.messages, 'message')}</span>
        <Button
          small
          look="quiet"
          icon={isOpen ? ChevronUp : ChevronDown}
          label={isOpen ? 'Hide the chat' : 'Show the chat'}
          onClick={() => setOpen(!isOpen)}
        />
      </div>
      {isOpen && <Messages video={video} media={media} />}
      {isOpen && activity && activity.messages > 0 && <ActivityStrip {...{ activity, media, onSeek }} />}
    </section>
  );
}

/** It follows the video, and stands still while someone has scrolled back to read. */
function Messages({ video, media }: Omit<ChatProps, 'onSeek'>) {
  const now = usePlayback(media, ({ currentTime }) => Math.floor(currentTime * 4) / 4) ?? 0;
  const isSeeking = usePlayback(media, ({ seeking }) => seeking);
  const [heldAt, setHeldAt] = useState<number>();
  const { query, shown } = useReplay(videoPath(video), heldAt ?? now);
  const scroller = useRef<HTMLDivElement>(null);
  if (isSeeking && heldAt !== undefined) setHeldAt(undefined);

  return (
    <div className="chat-body">
      {/* Laid out from the bottom, so that its scroll position is 0 at the newest message. */}
      <div
        ref={scroller}
        className="chat-scroller"
        role="log"
        aria-live="off"
        aria-label="Messages"
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- The keyboard must be able to scroll it.
        tabIndex={0}
        onScroll={({ currentTarget }) =>
          setHeldAt(currentTarget.scrollTop < -8 ? (heldAt ?? now) : undefined)
        }
      >
        <Loaded query={query} shape="line">
          {() =>
            shown?.length ? (
              <ol>
                {shown.map((message, at) => (
                  <Message key={at} message={message} />
                ))}
              </ol>
            ) : (
              <p className="muted small">Nobody has written yet.</p>
            )
          }
        </Loaded>
      </div>
      {heldAt !== undefined && (
        <Button
          small
          icon={ArrowDown}
          text="Follow the video"
          onClick={() => scroller.current?.scrollTo({ top: 0 })}
        />
      )}
    </div>
  );
}

const Message = memo(function Message({ message }: { message: ChatMessage }) {
  const { time, author, text, kind, role, amount, color, position } = message;
  const isCard = kind !== 'text';
  return (
    <li data-kind={kind} data-role={role} style={isCard ? { borderColor: color } : undefined}>
      <span className="chat-time">{clock(time)}</span> {/* A danmaku has only a hash for its author. */}
      {!position && <bdi className="chat-author">{author}</bdi>}{' '}
      {role && <span className="chat-role">{capital(role)}</span>} {amount && <strong>{amount}</strong>}{' '}
      <bdi className="chat-text">{text}</bdi>
    </li>
  );
});
