import { Fragment, type VNode } from 'preact';
import type { JsonLine } from './json-lines';
import { OriginLink, Remark, Section, useGrowing } from './parts';

export function JsonTab({ lines }: { lines: JsonLine[] }): VNode {
  const [shown, more] = useGrowing(lines);
  return (
    <div class="json">
      {shown.map(({ id, depth, name, text, kind, comma, origin }) => (
        <div key={id} class="json-line" style={{ '--depth': depth }} data-row>
          <code>
            {name !== undefined && <span class="key">{`${JSON.stringify(name)}: `}</span>}
            <span class={kind}>{text}</span>
            {comma && ','}
          </code>
          {origin && <OriginLink place={origin} />}
          {origin?.inert && <Remark>No effect: {origin.inert}</Remark>}
        </div>
      ))}
      {more}
    </div>
  );
}

export function MaterializedTab({ parts }: { parts: { name: string; lines: JsonLine[] }[] }): VNode {
  return (
    <Fragment>
      {parts.map(({ name, lines }) => (
        <Section key={name} title={name} class="part">
          <JsonTab lines={lines} />
        </Section>
      ))}
    </Fragment>
  );
}
