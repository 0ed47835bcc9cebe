import { CircleCheck, Star } from 'lucide-react';
import { useAction } from '../api/queries';
import { Button, isRepeat } from '../kit/button';
import { toast } from '../kit/toasts';
import { useMay } from '../session/session';
import type { VideoRef } from '../videos/links';
import { changeMarks, useMarks } from './marks';

const LOOKS = {
  favourite: { icon: Star, label: 'Favourite' },
  watched: { icon: CircleCheck, label: 'Watched' },
};

export function MarkButton({ video, mark }: { video: VideoRef; mark: keyof typeof LOOKS }) {
  const isOn = useMarks(video)[mark];
  const toggle = useAction<void, void>(() => changeMarks(video, { [mark]: !isOn }));
  return (
    useMay('person') && (
      <Button
        {...LOOKS[mark]}
        aria-pressed={isOn}
        onClick={(click) => isRepeat(click) || toggle.start(undefined, { onError: (error) => toast(error) })}
      />
    )
  );
}
