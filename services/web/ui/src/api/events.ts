import { useEffect, useEffectEvent } from 'react';
import { API, parse } from './client';

/** Hears a route's server-sent events while the component is on show. With no path it does not listen. */
export function useEvents<Data>(
  path: string | undefined,
  onEvent: (data: Data) => void,
  name = 'message',
): void {
  const hear = useEffectEvent(({ data }: MessageEvent<string>) => onEvent(parse<Data>(data)));

  useEffect(() => {
    if (!path) return undefined;
    let source: EventSource | undefined;
    // A browser has six connections to a host for all its tabs, so a tab out of view gives its own back.
    const followView = () => {
      source?.close();
      source = document.hidden ? undefined : new EventSource(API + path);
      source?.addEventListener(name, (event: MessageEvent<string>) => hear(event));
    };
    followView();
    document.addEventListener('visibilitychange', followView);
    return () => {
      document.removeEventListener('visibilitychange', followView);
      source?.close();
    };
  }, [path, name]);
}
