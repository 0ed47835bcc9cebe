import { Search } from 'lucide-react';
import { type FormEvent, useEffect, useRef } from 'react';
import { useLocation } from 'wouter';
import { withQuery } from '../api/address';
import { useAddressQuery } from '../kit/location';
import { useShortcuts } from '../kit/shortcuts';

export function SearchBox() {
  const [page, navigate] = useLocation();
  const query = useAddressQuery();
  const input = useRef<HTMLInputElement>(null);
  const filters = page === '/search' ? query : {};
  const words = filters.q ?? '';

  useEffect(() => {
    if (input.current) input.current.value = words;
  }, [words, page]);
  useShortcuts({ '/': () => input.current?.select() });

  function search(event: FormEvent) {
    event.preventDefault();
    navigate(withQuery('/search', { ...filters, q: input.current?.value.trim() }));
  }

  return (
    <search className="search-box">
      <form onSubmit={search}>
        <Search />
        <input
          ref={input}
          type="search"
          name="q"
          maxLength={500}
          aria-label="Search"
          placeholder="Search the archive"
          autoComplete="off"
        />
        <kbd aria-hidden>/</kbd>
      </form>
    </search>
  );
}
