import { Input } from './fields';
import { changeAddressQuery, useAddressQuery } from './location';
import { useEffect, useState } from 'react';

/** Safari refuses a page that changes its address at every keystroke. */
const PAUSE_MS = 200;

/** Keeps what is typed in the address, as `q`. */
export function WordFilter({ label }: { label: string }) {
  const { q = '' } = useAddressQuery();
  const [typed, setTyped] = useState<string>();

  useEffect(() => {
    if (typed === undefined) return undefined;
    const timer = setTimeout(() => {
      changeAddressQuery({ q: typed });
      setTyped(undefined);
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  return (
    <div className="pill-fields">
      <Input
        type="search"
        label={label}
        placeholder={label}
        maxLength={200}
        value={typed ?? q}
        onChange={({ target }) => setTyped(target.value)}
      />
    </div>
  );
}
