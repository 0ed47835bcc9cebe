import { useEffect, useRef, useState } from 'react';
import type { Finding, Stretch } from '#libs/contracts';
import { api } from '../../api/client';
import { Checkbox } from '../../kit/fields';
import { type Entries, Form } from '../../kit/form';
import { bytes, capital, count, number } from '../../kit/format';
import { Badge, Notice } from '../../kit/notice';
import { Section } from '../../kit/page';
import { Table } from '../../kit/table';
import { CopyTroubles, useCopies } from '../overview/copies';

const NOTHING_YET: Stretch = { videos: 0, files: 0, bytes: 0, findings: [], next: '' };

/** Walks through the archive a stretch at a time, for as long as the page is open. */
export function Verification() {
  const [survey, setSurvey] = useState<Stretch>();
  const copies = useCopies();
  const isOpen = useRef(true);
  useEffect(() => {
    isOpen.current = true;
    return () => void (isOpen.current = false);
  }, []);

  async function verify(entries: Entries) {
    const force = entries.flag('force');
    const options = { deep: entries.flag('deep'), repair: force || entries.flag('repair'), force };
    let total = NOTHING_YET;
    setSurvey(total);
    while (total.next !== null && isOpen.current) {
      const order = { ...options, cursor: total.next || undefined };
      const stretch = await api.post<Stretch>('/archive/verify', order).catch((error: unknown) => {
        if (total === NOTHING_YET) setSurvey(undefined);
        throw error;
      });
      total = add(total, stretch);
      setSurvey(total);
    }
  }

  return (
    <Section
      title="Verify the archive"
      lead="Compares the catalog, the stored files and their mirror, while this page is open."
    >
      <CopyTroubles />
      <Form submit="Verify" run={verify}>
        <Checkbox
          label="Hash every file"
          name="deep"
          hint="Slow: it reads the whole archive. Otherwise sizes are compared."
        />
        <Checkbox
          label="Repair what is found"
          name="repair"
          hint="Mends each copy from the other, and fetches again what neither has."
        />
        {(copies?.halted ?? copies?.mirror?.problem) && (
          <Checkbox
            label="Repair even though much has vanished"
            name="force"
            hint="Only if it is really lost. If a disk is not mounted, mount it."
          />
        )}
      </Form>
      <div aria-live="polite">{survey && <Findings survey={survey} />}</div>
    </Section>
  );
}

const keyOf = ({ problem, side, key }: Finding) => problem + side + key;

function add(total: Stretch, stretch: Stretch): Stretch {
  // Each stretch tells again of a mirror that is down.
  const findings = new Map(
    [...total.findings, ...stretch.findings].map((finding) => [keyOf(finding), finding]),
  );
  return {
    videos: total.videos + stretch.videos,
    files: total.files + stretch.files,
    bytes: total.bytes + stretch.bytes,
    findings: [...findings.values()],
    next: stretch.next,
  };
}

function Findings({ survey: { videos, files, bytes: size, findings, next } }: { survey: Stretch }) {
  const checked = `${count(videos, 'video')}, ${count(files, 'file')} and ${bytes(size)} checked`;
  const mended = findings.filter(({ repair }) => repair?.outcome === 'mended').length;
  const found = `${count(findings.length, 'problem')} found${mended > 0 ? `, ${number(mended)} mended` : ''}.`;
  const verdict = findings.length > 0 ? found : 'All is whole.';
  return (
    <div className="stack">
      {next === null ? (
        <Notice tone={findings.length > mended ? 'warn' : 'good'}>
          {checked}. {verdict}
        </Notice>
      ) : (
        <Notice tone="busy">{checked} so far.</Notice>
      )}
      {findings.length > 0 && (
        <Table
          label="Problems"
          rows={findings}
          keyOf={keyOf}
          columns={{
            File: ({ key, detail }) => (
              <>
                <code>{key}</code>
                <div className="muted small">{detail}</div>
              </>
            ),
            In: ({ side }) => capital(side),
            Problem: ({ problem }) => <Badge tone="bad">{capital(problem)}</Badge>,
            Repair: ({ repair }) => repair?.note ?? 'Not tried',
          }}
        />
      )}
    </div>
  );
}
