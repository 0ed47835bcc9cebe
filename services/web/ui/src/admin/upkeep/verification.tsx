import { useEffect, useRef, useState } from 'react';
import type { Stretch } from '#libs/contracts';
import { api } from '../../api/client';
import { Checkbox } from '../../kit/fields';
import { type Entries, Form } from '../../kit/form';
import { bytes, capital, count } from '../../kit/format';
import { Badge, Notice } from '../../kit/notice';
import { Section } from '../../kit/page';
import { Table } from '../../kit/table';

const NOTHING_YET: Stretch = { videos: 0, files: 0, bytes: 0, findings: [], next: '' };

/** Walks through the archive a stretch at a time, for as long as the page is open. */
export function Verification() {
  const [survey, setSurvey] = useState<Stretch>();
  const isOpen = useRef(true);
  useEffect(() => {
    isOpen.current = true;
    return () => void (isOpen.current = false);
  }, []);

  async function verify(entries: Entries) {
    const options = { deep: entries.flag('deep'), repair: entries.flag('repair') };
    let total = NOTHING_YET;
    setSurvey(total);
    while (total.next !== null && isOpen.current) {
      total = add(
        total,
        await api.post<Stretch>('/archive/verify', { ...options, cursor: total.next || undefined }),
      );
      setSurvey(total);
    }
  }

  return (
    <Section
      title="Verify the archive"
      lead="Compares the catalog, the manifests and the stored files, while this page is open."
    >
      <Form submit="Verify" run={verify}>
        <Checkbox
          label="Hash every file"
          name="deep"
          hint="Slow: it reads the whole archive. Otherwise sizes are compared."
        />
        <Checkbox
          label="Repair what is found"
          name="repair"
          hint="Mends the catalog, and fetches damaged videos again."
        />
      </Form>
      <div aria-live="polite">{survey && <Findings survey={survey} />}</div>
    </Section>
  );
}

function add(total: Stretch, stretch: Stretch): Stretch {
  return {
    videos: total.videos + stretch.videos,
    files: total.files + stretch.files,
    bytes: total.bytes + stretch.bytes,
    findings: [...total.findings, ...stretch.findings],
    next: stretch.next,
  };
}

function Findings({ survey: { videos, files, bytes: size, findings, next } }: { survey: Stretch }) {
  const checked = `${count(videos, 'video')}, ${count(files, 'file')} and ${bytes(size)} checked`;
  const verdict = findings.length > 0 ? `${count(findings.length, 'problem')} found.` : 'All is whole.';
  return (
    <div className="stack">
      {next === null ? (
        <Notice tone={findings.length > 0 ? 'warn' : 'good'}>
          {checked}. {verdict}
        </Notice>
      ) : (
        <Notice tone="busy">{checked} so far.</Notice>
      )}
      {findings.length > 0 && (
        <Table
          label="Problems"
          rows={findings}
          keyOf={({ problem, key }) => problem + key}
          columns={{
            File: ({ key, detail }) => (
              <>
                <code>{key}</code>
                <div className="muted small">{detail}</div>
              </>
            ),
            Problem: ({ problem }) => <Badge tone="bad">{capital(problem)}</Badge>,
            Repair: ({ repair }) => repair?.note ?? 'Not tried',
          }}
        />
      )}
    </div>
  );
}
