import './songs.css';
import { Library as LibraryIcon } from 'lucide-react';
import type { LibraryView } from '#libs/contracts';
import { isMissing } from '../api/client';
import { useApi } from '../api/queries';
import { count, number } from '../kit/format';
import { changeAddressQuery, useAddressQuery } from '../kit/location';
import { Notice } from '../kit/notice';
import { Figures, Page, Tabs } from '../kit/page';
import { Empty, Loaded } from '../kit/states';
import { When } from '../kit/time';
import { Groups } from './groups';
import { History } from './history';
import { Downloads, LIBRARY, LoadButton, RulesButton } from './library-actions';
import { Remaining } from './remaining';

export function LibraryPage() {
  const library = useApi<LibraryView>(LIBRARY);
  if (!isMissing(library.error))
    return <Loaded query={library}>{(view) => <Review library={view} />}</Loaded>;
  return (
    <Page title="Library review">
      <Empty
        icon={LibraryIcon}
        title="No library is loaded"
        action={<LoadButton look="primary" text="Load a library" />}
      >
        Load a list of your karaoke files to find the duplicates in it. No file is ever deleted or moved.
      </Empty>
    </Page>
  );
}

function Review({ library }: { library: LibraryView }) {
  const { name, loadedAt, counts, remarks, rules } = library;
  const { view = 'groups' } = useAddressQuery();
  const views = [
    { value: 'groups', text: 'Duplicates', count: counts.groups },
    { value: 'remaining', text: 'Remaining songs', count: counts.remaining },
    { value: 'history', text: 'History' },
  ];
  const lead = (
    <>
      {name}: {count(counts.files, 'file')}, loaded <When at={loadedAt} />
    </>
  );
  const actions = (
    <>
      <RulesButton rules={rules} suggested={library.channels} />
      <LoadButton text="Load another" />
      <Downloads />
    </>
  );
  return (
    <Page title="Library review" lead={lead} actions={actions}>
      {remarks.length > 0 && (
        <Notice tone="warn">
          {remarks.join('. ')}.
          {counts.remarks > remarks.length && ` And ${counts.remarks - remarks.length} more.`}
        </Notice>
      )}
      <Figures
        figures={{
          'To review': number(counts.toReview),
          Decided: number(counts.decided),
          'Files to skip': number(counts.skippedFiles),
          'MP3 only': number(counts.mp3Only),
        }}
      />
      <Tabs
        label="View"
        tabs={views}
        current={view}
        onChoose={(chosen) => changeAddressQuery({ view: chosen, page: null })}
      />
      {view === 'history' ? (
        <History library={library} />
      ) : view === 'remaining' ? (
        <Remaining />
      ) : (
        <Groups key={loadedAt + JSON.stringify(rules)} library={library} />
      )}
    </Page>
  );
}
