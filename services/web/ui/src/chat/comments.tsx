import { useState } from 'react';
import type { Comment, CommentThread, ListComments, ReplyOf, VideoDetail } from '#libs/contracts';
import { useList } from '../api/queries';
import { Button } from '../kit/button';
import { count, day } from '../kit/format';
import { Badge } from '../kit/notice';
import { OutsideLink } from '../kit/outside-link';
import { Section } from '../kit/page';
import { List } from '../kit/states';
import { videoPath } from '../videos/links';
import { partsOf } from '../watch/description-parts';
import './comments.css';

type Threads = ReplyOf<typeof ListComments>;

interface CommentsProps {
  readonly video: VideoDetail;
  readonly onSeek: (seconds: number) => void;
}

export default function Comments(props: CommentsProps) {
  const threads = useList<Threads>(`${videoPath(props.video)}/comments`, { limit: 20 });
  if (!threads.first?.total) return null;
  return (
    <div className="panel">
      <Section title="Comments" lead={`${count(threads.first.total, 'comment')}, as they were when archived`}>
        <List list={threads} empty={null}>
          {(items) => (
            <ol className="comments">
              {items.map((thread) => (
                <Thread key={thread.id} thread={thread} {...props} />
              ))}
            </ol>
          )}
        </List>
      </Section>
    </div>
  );
}

function Thread({ thread, ...props }: CommentsProps & { thread: CommentThread }) {
  const { id, replies, replyCount } = thread;
  const [isOpen, setOpen] = useState(false);
  const hasMore = replyCount > replies.length;
  const all = useList<Threads>(
    `${videoPath(props.video)}/comments`,
    { thread: id },
    { enabled: isOpen && hasMore },
  );
  const show = (comments: readonly Comment[]) => (
    <ol className="comments">
      {comments.map((reply) => (
        <li key={reply.id}>
          <Words comment={reply} {...props} />
        </li>
      ))}
    </ol>
  );
  return (
    <li>
      <Words comment={thread} {...props} />
      {replyCount > 0 && (
        <Button small look="quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {replyCount === 1 ? '1 reply' : `${replyCount} replies`}
        </Button>
      )}
      {isOpen && !hasMore && show(replies)}
      {isOpen && hasMore && (
        <List list={all} empty={null}>
          {show}
        </List>
      )}
    </li>
  );
}

function Words({ comment, video, onSeek }: CommentsProps & { comment: Comment }) {
  const { author, text, likes, at, pinned, byUploader } = comment;
  return (
    <>
      <div className="row small">
        <strong>
          <bdi>{author}</bdi>
        </strong>
        {byUploader && <Badge tone="warn">Uploader</Badge>}
        {pinned && <Badge tone="plain">Pinned</Badge>}
        <span className="dotted muted">
          {at && <time dateTime={at}>{day(at)}</time>}
          {likes > 0 && <span>{count(likes, 'like')}</span>}
        </span>
      </div>
      <p className="description">
        {partsOf(text, video.duration).map((part, index) => {
          if (part.kind === 'address') return <OutsideLink key={index} href={part.text} />;
          if (part.kind !== 'time') return part.text;
          return (
            <button key={index} className="link" onClick={() => onSeek(part.seconds)}>
              {part.text}
            </button>
          );
        })}
      </p>
    </>
  );
}
