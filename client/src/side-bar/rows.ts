// The rows of the Hooks and Layers views.
import path from 'node:path';
import {
  MarkdownString,
  ThemeColor,
  ThemeIcon,
  TreeItem,
  TreeItemCollapsibleState,
  type Command,
  type Uri,
} from 'vscode';
import {
  count,
  handlerLabel,
  stateOf,
  type BriefFinding,
  type HookOverview,
  type Overview,
  type RunParams,
} from '../../../server/src/protocol';
import { paramsToTry } from '../explain/starting-point';
import { fileLabel, folderLabel, inFolder } from '../places';
import { paramsOf, type Stack } from '../stacks';

export const SHOW_LINE = '_hookline.showLine';

export interface StackOverview extends Overview {
  stack: Stack;
}

export interface Row extends TreeItem {
  children?: Row[];
  /** What the row's buttons act on. */
  toTry?: RunParams;
  scripts?: Uri[];
  target?: ReturnType<typeof paramsOf>;
}

const { Collapsed, Expanded } = TreeItemCollapsibleState;
const SEVERITY_ICONS = {
  error: new ThemeIcon('error', new ThemeColor('problemsErrorIcon.foreground')),
  warning: new ThemeIcon('warning', new ThemeColor('problemsWarningIcon.foreground')),
};
const OFF_ICON = new ThemeIcon('circle-slash', new ThemeColor('disabledForeground'));
const HANDLER_ICONS: Record<string, string> = { http: 'globe', prompt: 'comment', agent: 'hubot', mcp_tool: 'plug' };

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();
const joined = (...parts: (string | false | null | undefined)[]): string => parts.filter(Boolean).join(' · ');

function iconOf(findings: BriefFinding[]): ThemeIcon | undefined {
  const worst = findings.find(({ severity }) => severity === 'error') ?? findings[0];
  return worst && SEVERITY_ICONS[worst.severity];
}

function tooltipOf(...paragraphs: (string | false | undefined)[]): MarkdownString {
  const tooltip = new MarkdownString();
  for (const text of paragraphs) if (text) tooltip.appendText(text).appendMarkdown('\n\n');
  return tooltip;
}

const showing = (folder: Uri, { file, line = 1 }: { file: string; line?: number }): Command => ({
  title: 'Open',
  command: SHOW_LINE,
  arguments: [inFolder(folder, file), line],
});

function withFindings(row: Row, findings: BriefFinding[], folder: Uri): Row {
  if (findings.length === 0) return row;
  const children = findings.map((finding): Row => {
    const place = `${fileLabel(folder, finding.file)}:${finding.line}`;
    return {
      label: oneLine(finding.message),
      description: place,
      tooltip: tooltipOf(finding.message, joined(place, finding.rule)),
      iconPath: SEVERITY_ICONS[finding.severity],
      command: showing(folder, finding),
    };
  });
  return { ...row, children, collapsibleState: Collapsed, iconPath: iconOf(findings) };
}

/** An icon alone says nothing to a screen reader. */
const spoken = (row: Row, ...states: (string | false)[]): Row => ({
  ...row,
  accessibilityInformation: { label: [row.label, row.description, ...states].filter(Boolean).join(', ') },
});

function hookRow(hook: HookOverview, stack: Stack): Row {
  const { folder } = stack;
  const { matcher, layer, active, reason, findings, scripts, call, name, handler } = hook;
  const [script] = scripts;
  const row: Row = {
    label: name ?? (script ? path.basename(script) : oneLine(handlerLabel(hook))),
    description: joined(!active && 'does not run', matcher, layer),
    tooltip: tooltipOf(
      handlerLabel(hook),
      joined(matcher && `matcher ${matcher}`, `${fileLabel(folder, hook.file)}:${hook.line}`),
      reason && `It does not run: ${reason}.`,
    ),
    iconPath: active ? new ThemeIcon(HANDLER_ICONS[String(handler.type)] ?? 'terminal') : OFF_ICON,
    command: showing(folder, hook),
    contextValue: joined(call && 'try', script && 'script'),
    toTry: call && paramsToTry(hook, stack),
    scripts: scripts.map((file) => inFolder(folder, file)),
  };
  return spoken(withFindings(row, findings, folder), findings.length > 0 && count(findings.length, 'finding'));
}

function eventRows({ hooks, stack }: StackOverview): Row[] {
  return [...new Set(hooks.map(({ event }) => event))].map((event) => ({
    label: event,
    iconPath: new ThemeIcon('symbol-event'),
    collapsibleState: Expanded,
    children: hooks.filter((hook) => hook.event === event).map((hook) => hookRow(hook, stack)),
  }));
}

function stackLayerRows({ layers, stack: { folder } }: StackOverview): Row[] {
  return layers.map((layer) => {
    const [{ name, reason, findings }, state] = [layer, stateOf(layer)];
    const file = fileLabel(folder, layer.file);
    const row: Row = {
      label: name,
      description: joined(state !== 'loaded' && state, file),
      tooltip: tooltipOf(file, reason, state === 'missing' && 'There is no such file.'),
      iconPath: state === 'loaded' ? new ThemeIcon('file') : state === 'ignored' ? SEVERITY_ICONS.error : OFF_ICON,
      command: state === 'missing' ? undefined : showing(folder, layer),
    };
    return spoken(withFindings(row, findings, folder), findings.length > 0 && count(findings.length, 'finding'));
  });
}

/** Under a row for each stack, where there are several. */
function byStack(overviews: StackOverview[], rowsOf: (overview: StackOverview) => Row[]): Row[] {
  if (overviews.length <= 1) return overviews.flatMap(rowsOf);
  const hasOneFolder = new Set(overviews.map(({ stack }) => stack.folder.fsPath)).size === 1;
  return overviews
    .map((overview) => ({
      label: overview.stack.label,
      description: hasOneFolder ? undefined : folderLabel(overview.stack.folder),
      collapsibleState: Expanded,
      contextValue: 'stack',
      target: paramsOf(overview.stack),
      children: rowsOf(overview),
    }))
    .filter(({ children }) => children.length > 0);
}

export const hookRows = (overviews: StackOverview[]): Row[] => byStack(overviews, eventRows);
export const layerRows = (overviews: StackOverview[]): Row[] => byStack(overviews, stackLayerRows);
