import { useEffect, type ReactElement } from 'react';
import { refresh } from '../api/cache.js';
import { isReachable, request } from '../api/request.js';
import { Notice } from '../ui/notice.js';
import { ViewerQuery } from './viewer.js';

const RETRY_MS = 3_000;

const probe = (): void => void request(ViewerQuery, {}).then(refresh, () => undefined);

export function OfflineNotice(): ReactElement | null {
  const isOnline = isReachable.use();
  useEffect(() => {
    const event = isOnline ? 'offline' : 'online';
    const timer = isOnline ? undefined : setInterval(probe, RETRY_MS);
    addEventListener(event, probe);
    return () => {
      clearInterval(timer);
      removeEventListener(event, probe);
    };
  }, [isOnline]);

  if (isOnline) return null;
  return (
    <Notice tone="warning" title="Offline" action={<button onClick={probe}>Try now</button>}>
      What you see may be out of date. Check your connection, and that Lotshare is running. This page carries
      on by itself once the server answers.
    </Notice>
  );
}
