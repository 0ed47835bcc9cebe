import { ArchiveRestore, Eye, EyeOff, SearchCheck, Tag, Trash2 } from 'lucide-react';
import type { CheckSource, ReplyOf, VideoCard, VideoDetail } from '#libs/contracts';
import { path } from '../../api/address';
import { api } from '../../api/client';
import { ActionButton } from '../../kit/button';
import { FormButton } from '../../kit/dialog';
import { Checkbox, Input } from '../../kit/fields';
import { Notice } from '../../kit/notice';
import { SongEditor } from '../../performances/song-editor';
import { videoPath, type VideoRef } from '../../videos/links';

const SEEN = {
  available: 'The source still has it.',
  private: 'The source has made it private.',
  gone: 'The source has removed it.',
  rate_limited: 'The site is refusing visits for now. Try later.',
  unknown: 'The source gave no clear answer.',
};

export const restore = ({ site, id }: VideoRef) => api.post(path`/trash/${site}/${id}/restore`);

/** What an admin can do to a video, on its own page. */
export default function Moderation({ video }: { video: VideoDetail }) {
  if (video.deletion) {
    return (
      <Notice tone="warn">
        <div className="row spread">
          This video is in the trash: {video.deletion.reason}
          <ActionButton small icon={ArchiveRestore} run={() => restore(video)} done="The video is restored.">
            Restore
          </ActionButton>
        </div>
      </Notice>
    );
  }
  return (
    <>
      {video.visibility === 'hidden' && (
        <Notice tone="warn">This video is hidden. Only admins can see it.</Notice>
      )}
      <div className="row">
        <ModerationButtons video={video} worded />
        <SongEditor video={video} />
        {video.sourceUrl && (
          <ActionButton
            small
            icon={SearchCheck}
            text="Check the source"
            run={() => api.post<ReplyOf<typeof CheckSource>>(`${videoPath(video)}/check-source`)}
            done={({ seen }) => SEEN[seen.status]}
          />
        )}
      </div>
    </>
  );
}

export function ModerationButtons({ video, worded }: { video: VideoCard; worded?: boolean }) {
  const address = videoPath(video);
  const hidden = video.visibility !== 'hidden';
  const named = (text: string) => ({ small: true, text, about: worded ? undefined : video.title });
  return (
    <>
      <FormButton
        {...named('Tag')}
        icon={Tag}
        title="Tags"
        submit="Save tags"
        run={(entries) => api.patch(address, { tags: entries.list('tags') })}
        done="The tags are saved."
      >
        <Input
          label="Tags"
          name="tags"
          defaultValue={video.tags.join(', ')}
          hint="With commas between them. Viewers can search, filter and shuffle by a tag."
        />
      </FormButton>
      <ActionButton
        {...named(hidden ? 'Hide' : 'Show')}
        icon={hidden ? EyeOff : Eye}
        run={() => api.patch(address, { hidden }).then(() => hidden)}
        done={(isHidden) => (isHidden ? 'Only admins can see it now.' : 'Viewers can see it again.')}
      />
      <FormButton
        {...named('Delete')}
        icon={Trash2}
        title="Delete this video"
        submit="Delete"
        grave
        run={(entries) =>
          api.delete(address, { reason: entries.text('reason'), purge: entries.flag('purge') })
        }
        done="The video is deleted."
      >
        <p>
          <strong>
            <bdi>{video.title}</bdi>
          </strong>{' '}
          goes to the trash, from where it can be restored for a time. No subscription or request brings it
          back.
        </p>
        <Input label="Reason" name="reason" required maxLength={1_000} />
        <Checkbox label="Remove its files now" name="purge" hint="This cannot be undone." />
      </FormButton>
    </>
  );
}
