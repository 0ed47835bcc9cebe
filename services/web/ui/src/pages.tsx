import { lazy } from 'react';
import { Route, Switch } from 'wouter';
import { ChannelPage } from './channels/channel.page';
import { ChannelsPage } from './channels/channels.page';
import { HomePage } from './home/home.page';
import { GonePage } from './search/gone.page';
import { SearchPage } from './search/search.page';
import { Guard } from './session/guard';
import { SignInPage } from './session/sign-in.page';
import { NotFoundPage } from './shell/not-found.page';
import { RadioPage } from './watch/radio.page';
import { WatchPage } from './watch/watch.page';

const Admin = lazy(() => import('./admin/admin'));
const RequestPage = lazy(() => import('./requests/request.page'));
const SongsPage = lazy(() => import('./performances/songs.page'));
const SongRadioPage = lazy(() => import('./performances/song-radio.page'));
const WorkersPage = lazy(() => import('./workers/workers.page'));
const MinePage = lazy(() => import('./people/mine.page'));
const ConnectPage = lazy(() => import('./connect/connect.page'));

export function Pages() {
  return (
    <Switch>
      <Route path="/sign-in" component={SignInPage} />
      <Route path="/admin/*?">
        <Guard needs="admin">
          <Admin />
        </Guard>
      </Route>
      <Route path="/request">
        <Guard needs="queuer">
          <RequestPage />
        </Guard>
      </Route>
      <Route>
        <Guard needs="viewer">
          <Switch>
            <Route path="/" component={HomePage} />
            <Route path="/watch" component={WatchPage} />
            <Route path="/radio" component={RadioPage} />
            <Route path="/search" component={SearchPage} />
            <Route path="/gone" component={GonePage} />
            <Route path="/channels" component={ChannelsPage} />
            <Route path="/channels/:site/:key" component={ChannelPage} />
            <Route path="/mine" component={MinePage} />
            <Route path="/songs" component={SongsPage} />
            <Route path="/songs/radio" component={SongRadioPage} />
            <Route path="/workers" component={WorkersPage} />
            <Route path="/connect" component={ConnectPage} />
            <Route component={NotFoundPage} />
          </Switch>
        </Guard>
      </Route>
    </Switch>
  );
}
