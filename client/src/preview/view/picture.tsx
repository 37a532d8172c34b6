// The picture of the stack: settings as rows, layers as columns.
import { Fragment, type VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { toPointer, type LayerReport } from '../../../../server/src/protocol';
import { Icon, type IconName } from './icons';
import {
  cutShort,
  Findings,
  groupBy,
  keyed,
  LayerName,
  LayerStatus,
  Link,
  Remark,
  useGrowing,
  wrappable,
} from './parts';
import { isIdle, type Entry, type MergeResult, type Row } from './picture-rows';
import { useEntry } from './selection';
import { summaryOf } from './summary';

const FIRST_ITEMS = 4;
const MORE_ITEMS = 200;
/** The names' column is as wide as picture.css says, and a layer's needs 104 pixels. */
const widthFor = (layers: number, panel: number): number => Math.min(Math.max(120, panel * 0.24), 280) + layers * 104;

const MERGE_RESULTS: Record<MergeResult, { icon?: IconName; says: string }> = {
  wins: { icon: 'check', says: 'wins' },
  adds: { icon: 'plus', says: 'adds to the list' },
  overridden: { says: 'overridden' },
  repeats: { icon: 'same', says: 'repeats another layer' },
  inert: { icon: 'warning', says: 'has no effect' },
  dropped: { icon: 'cross', says: 'dropped' },
  removes: { icon: 'dash', says: 'removes it' },
  replaces: { icon: 'check', says: 'replaces it' },
};

function Value({ entry }: { entry: Entry }): VNode {
  const { mergeResult, value, reason } = entry;
  const { icon, says } = MERGE_RESULTS[mergeResult];
  const full = value === undefined ? undefined : cutShort(JSON.stringify(value));
  return (
    <Link
      to={entry}
      class={`value ${mergeResult}`}
      attributes={useEntry(entry)}
      about={[full, reason ?? says, ...(entry.findings ?? []).map(({ message }) => message)].filter(Boolean).join('\n')}
    >
      {icon ? <Icon name={icon} /> : <span class="icon" />}
      <span class="text">{value === undefined ? says : wrappable(cutShort(summaryOf(value)))}</span>
      {value !== undefined && <span class="for-screen-readers">, {says}</span>}
    </Link>
  );
}

interface Span {
  layer: LayerReport;
  entries: Entry[];
  columns: number;
}

/** As in a spreadsheet, text may run on through the empty cells to its right. */
function spansOf(entries: Entry[], layers: LayerReport[]): Span[] {
  const spans: Span[] = [];
  for (const layer of layers) {
    const [own, last] = [entries.filter((entry) => entry.layer === layer.name), spans.at(-1)];
    if (last?.entries.length && own.length === 0 && layer.status === 'loaded') last.columns++;
    else spans.push({ layer, entries: own, columns: 1 });
  }
  return spans;
}

/** One for each layer that has a say: first those that count, and among them the highest. */
function stackedSpansOf(entries: Entry[], layers: LayerReport[]): Span[] {
  const spans = layers.map((layer) => ({
    layer,
    entries: entries.filter((entry) => entry.layer === layer.name),
    columns: 1,
  }));
  const hasLost = (span: Span): number => Number(span.entries.every(isIdle));
  return spans
    .filter((span) => span.entries.length)
    .reverse()
    .sort((a, b) => hasLost(a) - hasLost(b));
}

function Cell({ layer, entries, columns, isNamed }: Span & { isNamed: boolean }): VNode {
  const [limit, setLimit] = useState(FIRST_ITEMS);
  const shown = entries.length > limit + 1 ? entries.slice(0, limit) : entries;
  return (
    <td class={layer.status} colSpan={columns}>
      {isNamed && <LayerName name={layer.name} />}
      {keyed(shown, ({ value }) => JSON.stringify(value)).map(([key, entry], at) => (
        <Value key={entries.length === 1 ? at : key} entry={entry} />
      ))}
      {shown.length < entries.length && (
        <button class="link more" tabIndex={-1} data-stop onClick={() => setLimit(limit + MORE_ITEMS)}>
          {entries.length - shown.length} more
        </button>
      )}
    </td>
  );
}

function Reasons({
  entries,
  columns,
  showsFindings,
}: {
  entries: Entry[];
  columns: number;
  showsFindings: boolean;
}): VNode {
  const reasons = groupBy(
    entries.filter(({ reason }) => reason),
    ({ mergeResult, layer, reason }) => `${mergeResult === 'inert' ? 'No effect' : 'Dropped'} in ${layer}: ${reason}`,
  ).map(([text]) => text);
  return (
    <tr class="reasons">
      <th />
      <td colSpan={columns}>
        {reasons.slice(0, MORE_ITEMS).map((text) => (
          <Remark>{text}</Remark>
        ))}
        {showsFindings &&
          entries.slice(0, MORE_ITEMS).map((entry) => <Findings place={entry} isExplained={Boolean(entry.reason)} />)}
      </td>
    </tr>
  );
}

interface Look {
  layers: LayerReport[];
  isStacked: boolean;
  showsFindings: boolean;
}

function Setting({ row: { path, entries }, layers, isStacked, showsFindings }: Look & { row: Row }): VNode {
  const explained = entries.filter(({ reason, findings }) => reason || (showsFindings && findings));
  const isContested = entries.some(({ layer }) => layer !== entries[0]?.layer);
  return (
    <Fragment>
      <tr data-row class={`${explained.length ? 'explained' : ''} ${isContested ? 'contested' : ''}`}>
        <th scope="row">{wrappable(cutShort(path.slice(path.length > 1 ? 1 : 0).join('.')))}</th>
        {(isStacked ? stackedSpansOf : spansOf)(entries, layers).map((span) => (
          <Cell key={span.layer.name} {...span} isNamed={isStacked} />
        ))}
      </tr>
      {explained.length > 0 && <Reasons entries={explained} columns={layers.length} showsFindings={showsFindings} />}
    </Fragment>
  );
}

function usePanelWidth(): number {
  const [width, setWidth] = useState(innerWidth);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([panel]) => setWidth(panel?.contentRect.width || innerWidth));
    for (const panel of document.querySelectorAll('.panel')) observer.observe(panel);
    return () => observer.disconnect();
  }, []);
  return width;
}

export function Picture(props: Omit<Look, 'isStacked'> & { rows: Row[] }): VNode {
  const { rows, showsFindings } = props;
  const [[shown, more], width] = [useGrowing(rows), usePanelWidth()];
  // A column out of view could hide the winner. So first the empty ones go, and then the table.
  const fits = ({ length }: LayerReport[]): boolean => widthFor(length, width) <= width;
  const hasSay = ({ name }: LayerReport): boolean =>
    rows.some(({ entries }) => entries.some(({ layer }) => layer === name));
  const layers = fits(props.layers) ? props.layers : props.layers.filter(hasSay);
  const look = { layers, isStacked: !fits(layers), showsFindings };
  return (
    <Fragment>
      <table class={look.isStacked ? 'picture stacked' : 'picture'}>
        <thead hidden={look.isStacked}>
          <tr>
            <th scope="col">Setting</th>
            {layers.map((layer) => (
              <th scope="col" key={layer.name} class={layer.status}>
                <LayerName name={layer.name} /> {layer.status === 'ignored' && <LayerStatus layer={layer} />}
              </th>
            ))}
          </tr>
        </thead>
        {groupBy(shown, ({ path }) => toPointer(path.slice(0, path.length > 1 ? 1 : 0))).map(([group, members]) => (
          <tbody key={group} class={group ? 'group' : undefined}>
            {group && (
              <tr>
                <th scope="rowgroup" colSpan={layers.length + 1}>
                  <span>{cutShort(members[0]?.path[0] ?? '')}</span>
                </th>
              </tr>
            )}
            {members.map((row) => (
              <Setting key={toPointer(row.path)} row={row} {...look} />
            ))}
          </tbody>
        ))}
      </table>
      {more}
    </Fragment>
  );
}
