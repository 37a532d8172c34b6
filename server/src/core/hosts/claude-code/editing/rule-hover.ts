// What a permission rule matches. Each example is put to the code that gives the verdicts, and is shown only if it holds.
import { lookUp } from '../../../base/json-value';
import { resolve } from '../../../base/paths';
import { mcpName } from '../../../hooks/tool-names';
import type { Inline, Paragraph } from '../../../model/document';
import type { Cursor } from '../../../syntax/tree';
import { SHELL_PARAMETER } from '../catalog/tool-fields';
import { TOOLS } from '../catalog/tools';
import { anchored, pathMatcher, type Anchors } from '../permissions/match-path';
import { matchesDomain, namesTool } from '../permissions/match-tool';
import type { PermissionRule } from '../permissions/parse';
import { commandWildcards, hasWildcard, matchesCommand } from '../permissions/wildcard';
import { NAME_MEMBER } from '../permissions/written-rules';
import { permissionsOf, slashAnchor, type StackRule } from '../stack/permissions';
import type { SettingsContext } from '../stack/settings-context';

interface Meaning {
  what: Inline[];
  /** Examples to choose from, the most telling first. */
  likely?: string[];
  unlikely?: string[];
  matches?(example: string): boolean;
}

const PARAMETER = /^\s*([\w.-]{2,})\s*:\s*([^*\s].*)$/s;

function ofName(rule: PermissionRule): Meaning {
  const { tool } = rule;
  const mcp = mcpName(tool);
  const matches = (name: string): boolean => namesTool(rule, name);
  if (mcp && !mcp.server.includes('*') && (mcp.tool ?? '*') === '*') {
    const [likely, unlikely] = [[`mcp__${mcp.server}__search`], [`mcp__${mcp.server}-2__search`]];
    return { what: ['every tool of the MCP server ', { code: mcp.server }], likely, unlikely, matches };
  }
  if (!tool.includes('*')) return { what: ['every call of ', { code: tool }, ', whatever its input'] };
  const names = [...Object.keys(TOOLS), 'mcp__notes__search', tool.replaceAll('*', 'item')];
  return { what: ['each tool whose name fits ', { code: tool }], likely: names, unlikely: names, matches };
}

function ofCommand(content: string): Meaning | undefined {
  // A line of several commands is taken apart before it meets the rules.
  if (/&&|[;|\n]/.test(content)) return undefined;
  const [first = '', ...rest] = commandWildcards(content).at(-1) ?? [];
  const matches = (command: string): boolean => matchesCommand(content, command);
  if (!hasWildcard(content))
    return { what: ['only this exact command'], likely: [first], unlikely: [`${first} --verbose`], matches };
  if (rest.join('*') !== '') {
    const filled = [first, ...rest].join('anything');
    const what = ['commands of this form, where ', { code: '*' }, ' is any text, spaces included'];
    return { what, likely: [filled], unlikely: [`${filled} --verbose`, 'ls'], matches };
  }
  const start = first.trimEnd();
  const [longer, other] = [`${start}-all`, start.replace(/\S+$/, 'other')];
  if (first === start) {
    const what = ['commands that start with ', { code: start }, ', even where the word goes on'];
    return { what, likely: [longer], unlikely: [other], matches };
  }
  const what = [{ code: start }, ' with any arguments, or none'];
  return { what, likely: [`${start} --verbose`], unlikely: [longer], matches };
}

/** A path that a gitignore pattern should match. */
function pathLike(pattern: string): string {
  const pick = (wildcard: string): string =>
    wildcard === '**' ? 'lib' : wildcard === '*' ? 'local' : (/^[\\[](.)/.exec(wildcard)?.[1] ?? 'x');
  return pattern
    .replace(/^\//, '')
    .replace(/(?<=^|\/)(\*\*\/?)?$/, 'notes.txt')
    .replace(/\\.|\[[^\]]+\]|\*\*?|\?/g, pick);
}

function ofPath({ behavior, parsed: { tool } }: StackRule, content: string, anchors: Anchors): Meaning {
  const { root, pattern } = anchored({ content, anchors });
  const matcher = pathMatcher([{ content, anchors }], behavior);
  const prefix = content.startsWith('//') ? '/' : content.startsWith('~/') ? '~/' : '';
  const matches = (path: string): boolean => matcher(resolve(root, path.slice(prefix.length))) !== undefined;
  const path = pathLike(pattern);
  const isAnywhere = matches(`${prefix}app/${path}`);
  const starts = {
    '/': 'the root of the file system',
    '~/': 'the home folder',
    '': 'the folder in which Claude Code starts',
  };
  const near = [`app/${path}`, `${path}.old`, `old-${path}`, '../notes.txt'];
  return {
    what: [
      `${tool === 'Read' ? 'reading' : 'changing'} this path, ${isAnywhere ? 'at any depth below' : 'starting from'} `,
      prefix || root === anchors.start ? starts[prefix] : { code: root },
    ],
    likely: [isAnywhere && !pattern.includes('**') ? `${prefix}app/${path}` : prefix + path],
    unlikely: near.map((other) => prefix + other),
    matches,
  };
}

function ofDomain(content: string): Meaning {
  const domain = content.slice('domain:'.length);
  const host = domain === '*' ? 'example.com' : domain.replaceAll('*', 'docs');
  const urls = (...hosts: string[]): string[] => hosts.map((name) => `https://${name}/page`);
  return {
    what: [
      'fetching from ',
      ...(domain.includes('*') ? ['hosts that fit ', { code: domain }] : [{ code: domain }, ' itself']),
    ],
    likely: urls(host),
    unlikely: urls(domain.replace(/^\*\./, '').replaceAll('*', 'docs'), `www.${host}`),
    matches: (url) => matchesDomain(content, url.split('/')[2] ?? ''),
  };
}

function meaningOf(rule: StackRule, anchors: Anchors): Meaning | undefined {
  const { tool, content } = rule.parsed;
  if (content === undefined) return ofName(rule.parsed);
  if (tool === 'WebFetch') return ofDomain(content);
  const [, member, value = ''] = (rule.behavior !== 'allow' && PARAMETER.exec(content)) || [];
  if (/^(Bash|PowerShell)$/.test(tool) && !(member && SHELL_PARAMETER.test(content))) return ofCommand(content);
  if (tool === 'Read' || tool === 'Edit') return content.startsWith('!') ? undefined : ofPath(rule, content, anchors);
  const [key, text] = member && tool !== 'Skill' ? [member, value] : [lookUp(NAME_MEMBER, tool), content];
  return key === undefined
    ? undefined
    : {
        what: [
          'calls of ',
          { code: tool },
          ' whose ',
          { code: key },
          text.includes('*') ? ' fits ' : ' is ',
          { code: text },
        ],
      };
}

export function ruleHover({ node }: Cursor, { stack }: SettingsContext): Paragraph[] {
  const rule = permissionsOf(stack).find((candidate) => candidate.node === node);
  // Of a rule that is never consulted, the rest of the hover says why.
  if (!rule || (rule.off && rule.isLoaded)) return [];
  const { folder: start, workspace } = stack;
  const meaning = meaningOf(rule, { start, home: workspace.machine.home, slash: slashAnchor(rule.layer, stack) });
  if (!meaning) return [];
  const { what, likely = [], unlikely = [], matches = () => false } = meaning;
  const [yes, no] = [likely.find(matches), unlikely.find((example) => !matches(example))];
  if (likely.length && yes === undefined) return [];
  const examples: Inline[] = [
    ...(yes === undefined ? [] : [' For example ', { code: yes }]),
    ...(no === undefined ? [] : [', but not ', { code: no }]),
  ];
  return [['**Matches** ', ...what, '.', ...examples, examples.length ? '.' : '']];
}
