// The pieces that every tab is made of. Whatever comes from a file is passed as a child or an attribute, and stays text.
import { createContext, Fragment, type ComponentChildren, type VNode } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import { stateOf, type LayerReport, type Place } from '../../../../server/src/protocol';
import { extension } from './extension';
import { Icon, type IconName } from './icons';

const LAYER_COLOURS = 5;
const FIRST_ROWS = 250;
const LONGEST_TEXT = 400;

export const Stack = createContext({ layers: [] as LayerReport[], fileLabels: new Map<string, string>() });

export const cutShort = (text: string, most = LONGEST_TEXT): string =>
  text.length > most ? `${text.slice(0, most)}…` : text;

/** Lets a long name wrap between its parts rather than in the middle of one. */
export const wrappable = (text: string): ComponentChildren =>
  text.split(/(?<=[\w)][:/_.,|(])(?=\w)|(?<=[a-z]{3})(?=[A-Z])/).flatMap((part, at) => (at ? [<wbr />, part] : part));

export function useFileLabel(file: string): string {
  return useContext(Stack).fileLabels.get(file) ?? file;
}

interface LinkProps {
  to: { file: string; line?: number };
  /** Said before the place, in the tooltip. */
  about?: string;
  class?: string;
  attributes?: object;
  children?: ComponentChildren;
}

/** Opens a line of a file. Without children, it shows the place itself. */
export function Link({ to: { file, line }, about, class: kind = 'link', attributes, children }: LinkProps): VNode {
  const place = useFileLabel(file) + (line ? `:${line}` : '');
  return (
    <button
      class={kind}
      title={about ? `${about}\n${place}` : place}
      tabIndex={-1}
      data-stop
      {...attributes}
      onClick={() => extension.postMessage({ type: 'open', file, line })}
    >
      {children ?? place}
    </button>
  );
}

/** A layer has the same colour wherever it is named. */
export function LayerName({ name }: { name: string }): VNode {
  const index = useContext(Stack).layers.findIndex((layer) => layer.name === name);
  return <span class={`layer-name colour-${index % LAYER_COLOURS}`}>{wrappable(name)}</span>;
}

export function LayerStatus({ layer }: { layer: LayerReport }): VNode {
  const state = stateOf(layer);
  return <span class={`status ${state === 'left out' ? 'off' : state}`}>{state}</span>;
}

export function OriginLink({ place }: { place: Place }): VNode {
  return (
    <Link to={place} class="origin">
      <LayerName name={place.layer} />
      <span class="line-number">:{place.line}</span>
    </Link>
  );
}

export function Remark({ icon = 'warning', children }: { icon?: IconName; children: ComponentChildren }): VNode {
  return (
    <p class={`remark ${icon}`}>
      <Icon name={icon} />
      <span>{children}</span>
    </p>
  );
}

/** Without those that only say that the entry does nothing, where its row has said so already. */
export function Findings({ place, isExplained }: { place: Place; isExplained: boolean }): VNode {
  const findings = (place.findings ?? []).filter(({ faded }) => !(faded && isExplained));
  return (
    <Fragment>
      {findings.map(({ severity, message }) => (
        <Remark icon={severity === 'error' || severity === 'warning' ? 'warning' : 'info'}>{message}</Remark>
      ))}
    </Fragment>
  );
}

export function Section(props: { title: string; about?: string; class?: string; children: ComponentChildren }): VNode {
  return (
    <section class={props.class}>
      <h2>
        <span class="title">{props.title}</span> <span class="about">{props.about}</span>
      </h2>
      {props.children}
    </section>
  );
}

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="empty">{children}</p>;
}

/** The start of a long list, and the element to put after it, which brings more as it is scrolled into view. */
export function useGrowing<T>(items: readonly T[]): [shown: T[], more: VNode | undefined] {
  const [limit, setLimit] = useState(FIRST_ROWS);
  const left = items.length - limit;
  return [items.slice(0, limit), left > 0 ? <More left={left} onSeen={() => setLimit(limit * 2)} /> : undefined];
}

function More({ left, onSeen }: { left: number; onSeen(): void }): VNode {
  const element = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    const options = { root: element.current?.closest('.panel'), rootMargin: '400px' };
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && onSeen(),
      options,
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [left]);
  return (
    <p class="empty" ref={element}>
      {left} more…
    </p>
  );
}

/** Keys that survive an edit elsewhere in the list, so that the focus stays where it is. */
export function keyed<T>(items: readonly T[], nameOf: (item: T) => string): [key: string, item: T][] {
  const seen = new Map<string, number>();
  return items.map((item) => {
    const name = nameOf(item);
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return [`${seen.get(name)} ${name}`, item];
  });
}

export function groupBy<T>(items: readonly T[], nameOf: (item: T) => string): [name: string, items: T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const name = nameOf(item);
    if (groups.get(name)?.push(item) === undefined) groups.set(name, [item]);
  }
  return [...groups];
}
