import { SearchX } from 'lucide-react';
import type { CopySlice } from '#libs/contracts';
import { useAddressQuery } from '../kit/location';
import { Empty, Loaded } from '../kit/states';
import { Table } from '../kit/table';
import { Paths } from './copy-row';
import { LIBRARY } from './library-actions';
import { PreviewButton } from './preview';
import { Pager, SearchField, useSlice } from './slices';

export function Remaining() {
  const copies = useSlice<CopySlice>(`${LIBRARY}/remaining`, { q: useAddressQuery().q });
  return (
    <>
      <SearchField />
      <Loaded query={copies}>
        {({ items, total }) =>
          total === 0 ? (
            <Empty icon={SearchX} title="No remaining song has these words" />
          ) : (
            <>
              <Table
                label="Remaining songs"
                rows={items}
                keyOf={({ path }) => path}
                columns={{
                  Title: ({ title }) => title,
                  Artist: ({ artist }) => artist,
                  Type: ({ type }) => type,
                  File: (copy) => <Paths copy={copy} />,
                }}
                actions={(copy) => <PreviewButton copy={copy} />}
              />
              <Pager total={total} />
            </>
          )
        }
      </Loaded>
    </>
  );
}
