import { Pencil, Tags, Trash2 } from 'lucide-react';
import { Link } from 'wouter';
import type { ListTags, ReplyOf, VideoCard, VideoPage } from '#libs/contracts';
import { caseless } from '#libs/formats';
import { withQuery } from '../../api/address';
import { api } from '../../api/client';
import { useList } from '../../api/queries';
import { LinkButton } from '../../kit/button';
import { FormButton } from '../../kit/dialog';
import { Input } from '../../kit/fields';
import { count, number } from '../../kit/format';
import { Page } from '../../kit/page';
import { Empty, List } from '../../kit/states';
import { Table } from '../../kit/table';
import { videoPath } from '../../videos/links';

/** A tag lives in each video's state, so each is changed in turn. After a break, doing it again finishes it. */
async function replaceTag(tag: string, replacements: string[]): Promise<string> {
  const videos: VideoCard[] = [];
  for (let cursor: string | null = ''; cursor !== null;) {
    const page: VideoPage = await api.get('/videos', { tag, visibility: 'any', limit: 200, cursor });
    videos.push(...page.items);
    cursor = page.next;
  }
  for (const video of videos) {
    const tags = video.tags.flatMap((each) => (caseless(each) === caseless(tag) ? replacements : [each]));
    await api.patch(videoPath(video), { tags });
  }
  return `${count(videos.length, 'video')} changed.`;
}

export function TagsPage() {
  const tags = useList<ReplyOf<typeof ListTags>>('/tags', { visibility: 'any' });
  const empty = (
    <Empty icon={Tags} title="No tags yet" action={<LinkButton to="/admin/videos">Tag a video</LinkButton>}>
      Viewers can search, filter and shuffle by the tags that you give.
    </Empty>
  );
  return (
    <Page title="Tags" lead="The archive’s own, apart from those that came with the videos.">
      <List list={tags} empty={empty}>
        {(rows) => (
          <Table
            label="Tags"
            rows={rows}
            keyOf={({ name }) => name}
            columns={{
              Tag: ({ name }) => (
                <Link href={withQuery('/search', { tag: name })}>
                  <strong>
                    <bdi>{name}</bdi>
                  </strong>
                </Link>
              ),
              Videos: ({ videos }) => number(videos),
            }}
            actions={({ name, videos }) => (
              <>
                <FormButton
                  small
                  icon={Pencil}
                  text="Rename"
                  about={name}
                  title={`Rename ${name}`}
                  submit="Rename"
                  run={(entries) => replaceTag(name, entries.list('name'))}
                  done={(news) => news}
                >
                  <Input
                    label="New name"
                    name="name"
                    required
                    maxLength={100}
                    defaultValue={name}
                    hint="The name of another tag merges the two. A comma splits it in two."
                  />
                </FormButton>
                <FormButton
                  small
                  icon={Trash2}
                  text="Remove"
                  about={name}
                  title={`Remove ${name}`}
                  submit="Remove"
                  grave
                  run={() => replaceTag(name, [])}
                  done={(news) => news}
                >
                  <p>The tag is taken off {count(videos, 'video')}. The videos stay.</p>
                </FormButton>
              </>
            )}
          />
        )}
      </List>
    </Page>
  );
}
