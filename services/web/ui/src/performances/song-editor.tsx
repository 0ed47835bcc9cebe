import { ListMusic, Plus, Undo2, X } from 'lucide-react';
import { useState } from 'react';
import type { VideoDetail, VideoSong } from '#libs/contracts';
import { api } from '../api/client';
import { Button } from '../kit/button';
import { FormButton } from '../kit/dialog';
import { Input } from '../kit/fields';
import type { Entries } from '../kit/form';
import { clock } from '../kit/format';
import { parseTime } from '../player/timestamps';
import { videoPath } from '../videos/links';
import './song-editor.css';

/** An admin's corrections to a video's songs. */
export function SongEditor({ video }: { video: VideoDetail }) {
  const address = videoPath(video);
  return (
    <>
      <FormButton
        small
        icon={ListMusic}
        text="Edit songs"
        title="Songs"
        submit="Save songs"
        run={async (entries) => api.patch(address, { songs: songsIn(entries) })}
        done="The songs are saved."
      >
        <SongRows songs={video.songs} />
      </FormButton>
      {video.songsCorrected && (
        <FormButton
          small
          icon={Undo2}
          text="Reset songs"
          title="Reset the songs"
          submit="Reset"
          grave
          run={() => api.patch(address, { songs: null })}
          done="The songs are as they were found."
        >
          <p>
            The corrections are dropped, and the songs are read again from the chapters, description and
            comments.
          </p>
        </FormButton>
      )}
    </>
  );
}

function SongRows({ songs }: { songs: readonly VideoSong[] }) {
  const [rows, setRows] = useState<{ key: number; song?: VideoSong }[]>(() =>
    songs.length > 0 ? songs.map((song, key) => ({ key, song })) : [{ key: 0 }],
  );
  return (
    <>
      {rows.map(({ key, song }, at) => (
        <fieldset key={key} className="song-row" aria-label={`Song ${at + 1}`}>
          <Input label="Title" name="title" required maxLength={200} defaultValue={song?.title} />
          <Input label="Artist" name="artist" maxLength={200} defaultValue={song?.artist ?? ''} />
          <Input
            label="Start"
            name="start"
            required
            placeholder="3:25"
            defaultValue={song && clock(song.start)}
          />
          <Input
            label="End"
            name="end"
            placeholder="Next song"
            defaultValue={song && clock(Math.ceil(song.end))}
          />
          <Button
            small
            look="quiet"
            icon={X}
            label={`Remove song ${at + 1}`}
            onClick={() => setRows(rows.filter((row) => row.key !== key))}
          />
        </fieldset>
      ))}
      <div>
        <Button
          small
          icon={Plus}
          text="Add a song"
          onClick={() => setRows([...rows, { key: (rows.at(-1)?.key ?? 0) + 1 }])}
        />
      </div>
    </>
  );
}

function songsIn(entries: Entries) {
  return entries.all('title').map((title, at) => {
    const field = (name: string) => entries.all(name)[at]?.trim() ?? '';
    const [start, end] = [parseTime(field('start')), parseTime(field('end'))];
    if (start === undefined || (field('end') && end === undefined)) {
      throw new Error(`Write the times of “${title}” as 3:25 or 1:03:25.`);
    }
    if (end !== undefined && end <= start) throw new Error(`“${title}” must end after it starts.`);
    return { start, end, title, artist: field('artist') || null };
  });
}
