import './copy.css';
import { Check, Copy } from 'lucide-react';
import { useRef, useState } from 'react';
import { Button } from './button';

const CONFIRMED_MS = 2_000;

/** A text that is there to be copied: a key, an address, a checksum. */
export function Copyable({ text, label }: { text: string; label: string }) {
  const code = useRef<HTMLElement>(null);
  const [isCopied, setCopied] = useState(false);

  async function copy() {
    if (code.current) getSelection()?.selectAllChildren(code.current);
    // The clipboard API is missing over plain HTTP, which is how many archives are reached at home.
    if (isSecureContext) await navigator.clipboard.writeText(text);
    else document.execCommand('copy');
    setCopied(true);
    setTimeout(() => setCopied(false), CONFIRMED_MS);
  }

  return (
    <div className="copyable">
      <code ref={code}>{text}</code>
      <Button
        small
        look="quiet"
        icon={isCopied ? Check : Copy}
        label={isCopied ? 'Copied' : `Copy ${label}`}
        onClick={() => void copy()}
      />
    </div>
  );
}
