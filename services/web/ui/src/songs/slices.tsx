import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useEffect } from 'react';
import type { Query } from '../api/address';
import { useApi } from '../api/queries';
import { Button } from '../kit/button';
import { Input } from '../kit/fields';
import { number } from '../kit/format';
import { changeAddressQuery, useAddressQuery } from '../kit/location';

const PAGE_SIZE = 25;

function usePage(): number {
  return Math.max(1, Number.parseInt(useAddressQuery().page ?? '') || 1);
}

/** The page of a list that the address names. If decisions have shortened the list, it turns back to the last. */
export function useSlice<Slice extends { total: number }>(path: string, query: Query = {}) {
  const page = usePage();
  const slice = useApi<Slice>(
    path,
    { ...query, offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE },
    { keepPrevious: true },
  );
  const last = slice.data && Math.max(1, Math.ceil(slice.data.total / PAGE_SIZE));
  useEffect(() => {
    if (last && page > last) changeAddressQuery({ page: last });
  }, [page, last]);
  return slice;
}

export function Pager({ total }: { total: number }) {
  const page = usePage();
  const pages = Math.ceil(total / PAGE_SIZE);
  if (pages <= 1) return null;
  function turn(by: number) {
    changeAddressQuery({ page: page + by });
    scrollTo({ top: 0 });
  }
  return (
    <nav className="row song-pager" aria-label="Pages">
      <Button icon={ChevronLeft} label="Previous page" disabled={page <= 1} onClick={() => turn(-1)} />
      Page {number(page)} of {number(pages)}
      <Button icon={ChevronRight} label="Next page" disabled={page >= pages} onClick={() => turn(1)} />
    </nav>
  );
}

export function SearchField() {
  const { q = '' } = useAddressQuery();
  return (
    <Input
      label="Search the library"
      type="search"
      placeholder="Artist, title or path"
      maxLength={200}
      defaultValue={q}
      onChange={({ target }) => changeAddressQuery({ q: target.value, page: null })}
    />
  );
}
