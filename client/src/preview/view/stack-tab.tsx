import { Fragment, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { stateOf, type LayerReport, type Resolution } from '../../../../server/src/protocol';
import { extension } from './extension';
import { asksForFindings, tagsOf, type Filter } from './filter';
import { Empty, LayerName, LayerStatus, Link, Remark, Section, useFileLabel } from './parts';
import { Picture } from './picture';
import { isIdle, type Entry, type Row } from './picture-rows';
import { Selectable } from './selection';

/** A row whose name passes keeps all its entries. Of a list, otherwise, only the items that pass are kept. */
export function filterRows(rows: Row[], passes: Filter, isMatched: (entry: Entry) => boolean): Row[] {
  return rows.flatMap((row) => {
    const name = row.path.join('.');
    if (passes(name)) return [row];
    const found = row.entries.filter(
      (entry) =>
        isMatched(entry) ||
        passes(name, entry.layer, JSON.stringify(entry.value), entry.reason, tagsOf(entry, isIdle(entry))),
    );
    if (found.length === 0) return [];
    return [row.entries.some(({ mergeResult }) => mergeResult === 'adds') ? { ...row, entries: found } : row];
  });
}

function Layer({ layer }: { layer: LayerReport }): VNode {
  const { name, file, status, reason } = layer;
  const [label, canCreate] = [useFileLabel(file), useContext(Selectable).layers.has(name) && status === 'missing'];
  return (
    <li class={status} data-row>
      <LayerName name={name} />
      <span class="file">
        {status === 'missing' ? label : <Link to={layer}>{label}</Link>}
        {canCreate && (
          <button
            class="link create"
            aria-label={`Create ${label}`}
            tabIndex={-1}
            data-stop
            onClick={() => extension.postMessage({ type: 'create', layer: name })}
          >
            Create
          </button>
        )}
      </span>
      <LayerStatus layer={layer} />
      {reason && stateOf(layer) !== 'ignored' && <p class="about">{reason}</p>}
    </li>
  );
}

export function StackTab(props: { resolution: Resolution; rows: Row[]; query: string }): VNode {
  const { resolution, rows, query } = props;
  const isFiltered = query.trim() !== '';
  const { layers, notLoaded = [], notes } = resolution;
  return (
    <Fragment>
      {!isFiltered && (
        <Section title="Layers" about="lowest first">
          <ol class="layers">
            {layers.map((layer) => (
              <Layer key={layer.name} layer={layer} />
            ))}
          </ol>
        </Section>
      )}
      {rows.length > 0 ? (
        <Picture
          rows={rows}
          layers={layers.filter(({ status }) => status !== 'missing')}
          showsFindings={asksForFindings(query)}
        />
      ) : (
        <Empty>No layer sets anything.</Empty>
      )}
      {!isFiltered && notLoaded.length > 0 && (
        <Section title="Not loaded" about="files close by that are no layer">
          {notLoaded.map(({ file, reason }) => (
            <Remark key={file}>
              <Link to={{ file }} /> {reason}
            </Remark>
          ))}
        </Section>
      )}
      {!isFiltered && notes.length > 0 && (
        <Section title="Notes">
          {notes.map((note) => (
            <Remark icon="info">{note}</Remark>
          ))}
        </Section>
      )}
    </Fragment>
  );
}
