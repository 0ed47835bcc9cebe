import { Download, Play } from 'lucide-react';
import type { FileLink, VersionDetail } from '#libs/contracts';
import { fileKindNamed, profileHeld, profileNamed } from '#libs/formats';
import { plainly } from '../api/wording';
import { Button, LinkButton } from '../kit/button';
import { bytes, languageName, moment } from '../kit/format';
import { changeAddressQuery } from '../kit/location';
import { Badge, Notice } from '../kit/notice';
import { OutsideLink } from '../kit/outside-link';
import { Section } from '../kit/page';
import { downloadUrl } from '../player/player';

export function Versions({
  versions,
  playing,
}: {
  versions: readonly VersionDetail[];
  playing: VersionDetail;
}) {
  return (
    <div className="panel">
      <Section title="Versions and files">
        {versions.map((version) => (
          <Version key={version.version} version={version} isPlaying={version === playing} />
        ))}
      </Section>
    </div>
  );
}

function Version({ version, isPlaying }: { version: VersionDetail; isPlaying: boolean }) {
  const { width, height, videoCodec, audioCodec, archivedAt, origin, warnings, files } = version;
  return (
    <details className="version" open={isPlaying}>
      <summary>
        <span className="dotted">
          <strong>{profileNamed(profileHeld(version)).label}</strong>
          {width && (
            <span>
              {width} × {height}
            </span>
          )}
          <span>{[videoCodec, audioCodec].filter(Boolean).join(' + ').toUpperCase()}</span>
          <span className="muted">{moment(archivedAt)}</span>
        </span>{' '}
        {isPlaying && <Badge tone="warn">Playing</Badge>}
      </summary>
      <div className="stack">
        {!isPlaying && (
          <div>
            <Button small icon={Play} onClick={() => changeAddressQuery({ version: version.version })}>
              Play this version
            </Button>
          </div>
        )}
        {!['source', 'upload'].includes(origin.name) && (
          <Notice>
            <p>
              Recovered from <OutsideLink href={origin.url ?? ''}>{origin.name}</OutsideLink>.
            </p>
          </Notice>
        )}
        {warnings.map(({ message }, index) => (
          <Notice key={index} tone="warn">
            {plainly(message)}
          </Notice>
        ))}
        <ul className="files">
          {files.map((file) => (
            <FileRow key={file.name} file={file} />
          ))}
        </ul>
      </div>
    </details>
  );
}

function FileRow({ file }: { file: FileLink }) {
  const { kind, language, name, size, sha256 } = file;
  return (
    <li>
      <div>
        <div className="dotted">
          <span>
            {fileKindNamed(kind).label}
            {language && `, ${languageName(language)}`}
          </span>
          <span className="muted">{name}</span>
          <span className="muted">{bytes(size)}</span>
        </div>
        <div className="muted small">
          SHA-256 <code>{sha256}</code>
        </div>
      </div>
      <LinkButton small icon={Download} label={`Download ${name}`} href={downloadUrl(file)} />
    </li>
  );
}
