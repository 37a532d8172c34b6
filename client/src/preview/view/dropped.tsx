import type { VNode } from 'preact';
import { fromPointer, type Dropped } from '../../../../server/src/protocol';
import { cutShort, keyed, OriginLink, Remark, Section, useGrowing } from './parts';
import { summaryOf } from './summary';

/** What was written for this tab and never arrived, for the reader who looks for it here. */
export function DroppedList({ dropped }: { dropped: Dropped[] }): VNode | null {
  const [shown, more] = useGrowing(dropped);
  if (dropped.length === 0) return null;
  return (
    <Section title="Dropped" about="written in a layer, and not in the result" class="left-out">
      <ul>
        {keyed(shown, ({ layer, pointer }) => layer + pointer).map(([key, entry]) => (
          <li key={key} class="rule" data-row>
            <code>
              <span class="key">{fromPointer(entry.pointer)[1]}</span> <s>{cutShort(summaryOf(entry.value))}</s>
            </code>
            <OriginLink place={entry} />
            <Remark>{entry.reason}</Remark>
          </li>
        ))}
      </ul>
      {more}
    </Section>
  );
}
