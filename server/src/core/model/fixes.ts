// The fixes that many rules offer. None is safe, since the mended entry may start to act.
import type { Json } from '../base/json-value';
import { changeTo, quote } from '../base/wording';
import { removeEntry, renameMember, replaceInString, replaceValue } from '../syntax/edits';
import type { Member, Node, StringNode } from '../syntax/tree';
import type { Fix } from './rule';

export function changeValue(node: Node, value: Json): Fix {
  return { title: changeTo(value), safe: false, changes: () => [replaceValue(node, value)] };
}

/** `start` and `end` count in the string's value. */
export function changeText(node: StringNode, start: number, end: number, text: string): Fix {
  return { title: changeTo(text), safe: false, changes: () => [replaceInString(node, start, end, text)] };
}

export function renameKey(member: Member, key: string): Fix {
  return { title: `Rename to ${quote(key)}`, safe: false, changes: () => [renameMember(member, key)] };
}

export function removeKey(member: Member): Fix {
  return { title: `Remove ${quote(member.key)}`, safe: false, changes: () => [removeEntry(member)] };
}

export function saveAsUtf8(path: string): Fix {
  return {
    title: 'Save as UTF-8 with no byte-order mark',
    safe: false,
    changes: () => [{ reencode: path, as: { encoding: 'utf-8', bom: false } }],
  };
}
