import { History, Pause, Play, RefreshCw, Trash2 } from 'lucide-react';
import type { SubscriptionView } from '#libs/contracts';
import { path } from '../../api/address';
import { api } from '../../api/client';
import { ActionButton } from '../../kit/button';
import { FormButton } from '../../kit/dialog';
import { Checkbox } from '../../kit/fields';
import type { Entries } from '../../kit/form';
import { count } from '../../kit/format';
import { navigate } from '../../kit/location';

export function SubscriptionActions({
  subscription: { id, title, paused },
  worded,
}: {
  subscription: SubscriptionView;
  worded?: boolean;
}) {
  const address = path`/subscriptions/${id}`;
  const named = (text: string) => ({ small: true, text, about: worded ? undefined : title });

  async function unsubscribe(entries: Entries) {
    const { deleted } = await api.delete<{ deleted: number }>(address, {
      deleteVideos: entries.flag('deleteVideos'),
    });
    navigate('/admin/subscriptions', { replace: true });
    return deleted > 0 ? `Unsubscribed, and ${count(deleted, 'video')} moved to the trash.` : 'Unsubscribed.';
  }

  return (
    <>
      {!paused && (
        <ActionButton
          {...named('Check now')}
          icon={RefreshCw}
          run={() => api.post(`${address}/refresh`)}
          done="The source is being listed."
        />
      )}
      <ActionButton
        {...named(paused ? 'Resume' : 'Pause')}
        icon={paused ? Play : Pause}
        run={() => api.patch<SubscriptionView>(address, { paused: !paused })}
        done={(now) =>
          now.paused
            ? 'Paused. Its videos have left the queue, and get their places back when you resume.'
            : 'Resumed. The source is being listed, and its videos are queued again.'
        }
      />
      {worded && (
        <FormButton
          {...named('Reset')}
          icon={History}
          title="Reset this subscription"
          submit="Reset"
          run={() => api.post(`${address}/reset`)}
          done={
            paused
              ? 'Reset. The source is listed anew when you resume it.'
              : 'The source is being listed anew.'
          }
        >
          <p>
            Its failed and cancelled videos are forgotten, and so are asked for again. Deleted videos stay
            deleted.
          </p>
        </FormButton>
      )}
      <FormButton
        {...named('Unsubscribe')}
        icon={Trash2}
        title={`Unsubscribe from ${title}`}
        submit="Unsubscribe"
        grave
        run={unsubscribe}
        done={(news) => news}
      >
        <p>No new videos are taken from it. Those that are archived stay.</p>
        <Checkbox
          label="Move its videos to the trash too"
          name="deleteVideos"
          hint="Only those that nothing else asked for."
        />
      </FormButton>
    </>
  );
}
