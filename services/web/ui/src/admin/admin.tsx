import './admin.css';
import {
  Activity,
  AudioLines,
  Cookie,
  Cpu,
  Droplet,
  Film,
  Flag,
  KeyRound,
  Library,
  ListChecks,
  ListMusic,
  MailWarning,
  Rss,
  ScrollText,
  Tags,
  Trash2,
  Webhook,
  Wrench,
} from 'lucide-react';
import { Suspense, useEffect, useRef } from 'react';
import { Route, Switch, useLocation } from 'wouter';
import { Loading } from '../kit/states';
import { Place } from '../shell/navigation';
import { NotFoundPage } from '../shell/not-found.page';
import { LibraryPage } from '../songs/library.page';
import { RecordingsPage } from '../songs/recordings.page';
import { WantedListsPage } from '../songs/wanted-lists.page';
import WorkersPage from '../workers/workers.page';
import { AuditPage } from './access/audit.page';
import { KeysPage } from './access/keys.page';
import { WebhooksPage } from './access/webhooks.page';
import { OverviewPage } from './overview/overview.page';
import { QueuePage } from './queue/queue.page';
import { CookiesPage } from './downloads/cookies.page';
import { DripPage } from './downloads/drip.page';
import { EditSubscriptionPage, NewSubscriptionPage } from './subscriptions/subscription.page';
import { SubscriptionsPage } from './subscriptions/subscriptions.page';
import { DeadLettersPage } from './upkeep/dead-letters.page';
import { UpkeepPage } from './upkeep/upkeep.page';
import { ReportsPage } from './videos/reports.page';
import { TagsPage } from './videos/tags.page';
import { TrashPage } from './videos/trash.page';
import { VideosPage } from './videos/videos.page';

/** The menu, by its headings. Each entry is also a route. */
const PAGES = {
  Pipeline: [
    { path: '/admin', name: 'Overview', icon: Activity, page: OverviewPage },
    { path: '/admin/queue', name: 'Queue', icon: ListChecks, page: QueuePage },
    { path: '/admin/workers', name: 'Workers', icon: Cpu, page: WorkersPage },
  ],
  Sources: [
    { path: '/admin/subscriptions', name: 'Subscriptions', icon: Rss, page: SubscriptionsPage },
    { path: '/admin/drip', name: 'Drip', icon: Droplet, page: DripPage },
    { path: '/admin/cookies', name: 'Cookies', icon: Cookie, page: CookiesPage },
  ],
  Library: [
    { path: '/admin/videos', name: 'Videos', icon: Film, page: VideosPage },
    { path: '/admin/tags', name: 'Tags', icon: Tags, page: TagsPage },
    { path: '/admin/reports', name: 'Reports', icon: Flag, page: ReportsPage },
    { path: '/admin/trash', name: 'Trash', icon: Trash2, page: TrashPage },
  ],
  Songs: [
    { path: '/admin/wanted', name: 'Wanted lists', icon: ListMusic, page: WantedListsPage },
    { path: '/admin/review', name: 'Library review', icon: Library, page: LibraryPage },
    { path: '/admin/recordings', name: 'Same recordings', icon: AudioLines, page: RecordingsPage },
  ],
  System: [
    { path: '/admin/keys', name: 'Keys', icon: KeyRound, page: KeysPage },
    { path: '/admin/webhooks', name: 'Webhooks', icon: Webhook, page: WebhooksPage },
    { path: '/admin/upkeep', name: 'Upkeep', icon: Wrench, page: UpkeepPage },
    { path: '/admin/dead-letters', name: 'Dead letters', icon: MailWarning, page: DeadLettersPage },
    { path: '/admin/audit', name: 'Audit log', icon: ScrollText, page: AuditPage },
  ],
};

export default function Admin() {
  return (
    <div className="admin">
      <Menu />
      <Suspense fallback={<Loading />}>
        <Switch>
          {Object.values(PAGES)
            .flat()
            .map(({ path, page }) => (
              <Route key={path} path={path} component={page} />
            ))}
          <Route path="/admin/subscriptions/new" component={NewSubscriptionPage} />
          <Route path="/admin/subscriptions/edit" component={EditSubscriptionPage} />
          <Route component={NotFoundPage} />
        </Switch>
      </Suspense>
    </div>
  );
}

function Menu() {
  const [page] = useLocation();
  const menu = useRef<HTMLElement>(null);

  // On a phone the menu is one long line, in which the current page may be out of sight.
  useEffect(() => {
    const current = menu.current?.querySelector<HTMLElement>('[aria-current]');
    if (current) menu.current?.scrollTo({ left: current.offsetLeft - current.offsetWidth });
  }, [page]);

  return (
    <nav ref={menu} className="admin-menu" aria-label="Admin">
      {Object.entries(PAGES).map(([heading, pages]) => (
        <div key={heading}>
          <span>{heading}</span>
          {pages.map(({ path, name, icon }) => (
            <Place key={path} to={path} icon={icon} exact={path === '/admin'}>
              {name}
            </Place>
          ))}
        </div>
      ))}
    </nav>
  );
}
