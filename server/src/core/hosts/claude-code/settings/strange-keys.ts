// What each key that Claude Code does not know was meant to be.
import { own } from '../../../json-value';
import { perObject } from '../../../memo';
import type { Mismatch, UnknownMember } from '../../../schema/conform';
import { kindsOf } from '../../../schema/describe';
import { isWithin, pathOf, type Member } from '../../../syntax/tree';
import { nearestName } from '../../../wording';
import { settingSchema } from '../catalog/settings';
import { ADVICE, MEANT_AS } from '../catalog/settings/misplaced';
import type { SettingsContext } from './context';
import { schemaAt } from './key-schema';

export interface StrangeKey extends UnknownMember {
  /** The name beside it that it is a slip for. */
  slipFor?: string;
  /** The path of the key that does what was meant. */
  belongsAt?: string[];
  advice?: string;
}

/** JSON has no comments, so people write keys instead. */
const COMMENT = /^([_$#/]|x-)|^(comments?|notes?|description)$|[_-](comment|note)s?\d*$/i;
/** Blocks whose members have names that mean nothing else. */
const BLOCKS = [['permissions'], ['sandbox'], ['sandbox', 'network'], ['sandbox', 'filesystem']];
const TOO_GENERAL = ['enabled', 'disabled', 'limits', 'windows', 'credentials', 'network', 'filesystem', 'covers'];

const VARIABLE = /^(ANTHROPIC|CLAUDE|DISABLE|MAX|BASH|MCP|AWS|OTEL|HTTPS?)_[A-Z\d_]+$/;

const MISTAKEN = [...Object.keys(MEANT_AS), ...Object.keys(ADVICE)];

function homeOf(member: Member): string[] | undefined {
  const path = pathOf(member);
  const meant = own(MEANT_AS, path.join('.'));
  if (meant) return meant.split('.');
  if (path.length === 1 && VARIABLE.test(member.key)) return ['env', member.key];
  const isInBlock = BLOCKS.some((block) => block.join() === path.slice(0, -1).join());
  if (isInBlock && (settingSchema(member.key) || member.key === 'hooks')) return [member.key];
  if ((path.length > 1 && !isInBlock) || TOO_GENERAL.includes(member.key)) return undefined;
  const blocks = BLOCKS.filter(([top]) => path.length === 1 || top === path[0]);
  return blocks.map((block) => [...block, member.key]).find(schemaAt);
}

/** An object under a name near that of a plain value, as `agents` is near `agent`, belongs to another tool. */
function slipOf({ member, known }: UnknownMember): string | undefined {
  const meant = nearestName(member.key, known);
  const schema = meant === undefined ? undefined : schemaAt([...pathOf(member).slice(0, -1), meant]);
  const takesPlain = schema && !kindsOf(schema).some((kind) => kind === 'object' || kind === 'array');
  return member.kind === 'object' && takesPlain ? undefined : meant;
}

/** The member that is a slip for one that its object lacks. */
export function slipBehind({ kind, node, member }: Mismatch, unknown: readonly UnknownMember[]): Member | undefined {
  if (kind !== 'missing' || member === undefined) return undefined;
  return unknown.find((other) => other.member.parent === node && nearestName(other.member.key, [member]))?.member;
}

export const strangeKeys = perObject(({ file, known: { keys } }: SettingsContext): StrangeKey[] => {
  if (!file.unknown.length) return [];
  // These have a finding already.
  const strayHooks = file.hooks.faults.filter(({ kind }) => kind === 'event-outside-hooks');
  const slips = new Set(file.mismatches.map((mismatch) => slipBehind(mismatch, file.unknown)));
  return file.unknown.flatMap(({ member, known }): StrangeKey[] => {
    const dotted = pathOf(member).join('.');
    if (keys.includes(member.key) || keys.includes(dotted) || slips.has(member)) return [];
    if (strayHooks.some(({ node }) => isWithin(member, node))) return [];
    if (COMMENT.test(member.key)) return [];
    const [advice, belongsAt] = [own(ADVICE, dotted), homeOf(member)];
    if (advice || belongsAt) return [{ member, known, advice, belongsAt }];
    const slipFor = slipOf({ member, known });
    // Last, because a real key such as `defaultMode` can be one letter from a mistaken one.
    const mistaken = slipFor ? undefined : nearestName(dotted, MISTAKEN);
    if (mistaken === undefined) return [{ member, known, slipFor }];
    return [{ member, known, advice: own(ADVICE, mistaken), belongsAt: own(MEANT_AS, mistaken)?.split('.') }];
  });
});
