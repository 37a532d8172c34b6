// Finds and masks credentials: by the name that holds them, or by their own shape.
import { isJsonObject, type Json, type Path } from './json-value';
import { perObject, perText } from './memo';

const MASK = '••••••••';

/** Also the names that run two words together, such as `PGPASSWORD` and `NGROK_AUTHTOKEN`. */
const SECRET_WORD =
  /_((auth|access|api)?token|(client)?secrets?|[a-z]*password|passwd|(mysql|db)_pwd|(ssh)?pass|passphrase|credentials?|creds|(api|access|secret)?key|authorization|auth|cookie|pat|dsn|jwt|bearer|signature|sig|webhook|headers)_/;
/** A name that says where a secret is, or how it is handled, and holds none. */
const ABOUT_A_SECRET =
  /_(helper|path|file|dir|refresh|export|mode|method|type|ttl|ms|limit|budget|count|name|enabled)_$|_(public|max|skip|disable)_/;
const HARMLESS_HEADER = /^(content-type|accept(-\w+)?|user-agent)$/i;
/** A switch, or a reference to a variable that holds the secret. */
const NO_SECRET = /^\s*((Bearer|Basic|Token)\s+)?(\$\w+|\$\{[^}]*\}|\$\(.*|true|false|null|0|1|)\s*$/i;

/** Issuers' prefixes: these are credentials wherever they stand. */
const TOKEN =
  /\b(?:sk-(?:ant-|proj-)?[\w-]{20,}|[sr]k_live_\w{16,}|gh[pousr]_\w{20,}|github_pat_\w{20,}|glpat-[\w-]{20,}|xox[abprs]-[\w-]{10,}|A[KS]IA[A-Z\d]{16}|AIza[\w-]{30,}|npm_[A-Za-z\d]{30,}|hf_[A-Za-z\d]{30,}|eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]{8,})/dg;
/** The secret is the first group. A text without the clue is not searched, which spares most texts most patterns. */
const SHAPES: readonly [clue: string, shape: RegExp][] = [
  ['@', /:\/\/[^\s/:@"']{0,200}:([^\s/@"']{1,500})@/dg],
  ['@', /:\/\/([^\s/:@"']{16,500})@/dg],
  // A message may cut a token short, or a URL before its `@`.
  ['…', /\b(?:sk-|[sr]k_live_|gh[pousr]_|github_pat_|glpat-|xox[abprs]-|A[KS]IA|AIza|npm_|hf_|eyJ)([\w.-]{1,80})…/dg],
  ['…', /:\/\/[^\s/:@"']{0,200}:(?!\d+…)([^\s/@"'…]{1,80})…/dg],
  ['B', /\b(?:Bearer|Basic) +([\w.~+/=-]{8,})/dg],
  [':', /\bauthorization: {0,8}(?:[a-z]{1,20} {1,8})?([\w.~+/=-]{8,})/dgi],
  ['.com/', /(?:hooks\.slack\.com\/services|discord(?:app)?\.com\/api\/webhooks)\/([\w/-]{16,})/dg],
  // Programs whose option for a password has one letter.
  [' -p', /\b(?:mysql\w{0,8}|mariadb)\b[^;|&\n]{0,200}? -p\\?["']?([^\s"'\\]+)/dg],
  [
    ' -',
    /\b(?:(?:sshpass|docker login|mongosh?)\b[^;|&\n]{0,200}? -p|redis-cli\b[^;|&\n]{0,200}? -a|sqlcmd\b[^;|&\n]{0,200}? -P) ?\\?["']?([^\s"'\\]+)/dg,
  ],
  ['-u', /(?:^|\s)(?:-u|--user) +\\?["']?[^\s:]{1,200}:([^\s"'\\]+)/dg],
];
/** `NAME=value`, `?name=value`, `--name value`, `X-Name: value` and `"name": "value"`. */
const NAMED_VALUE =
  /(?<![\w-])(?=(--[\w-]{1,80}(?= +[^\s-])|[\w-]{1,80}(?==)|\w{1,40}-[\w-]{1,40}(?=: )|[\w-]{1,80}(?=\\?": *\\?"))(?:\\?": *|: +|=| +)(?:\\?"([^"]*?)\\?"|'([^']*)'|([^\s"'&;\\]+)))/dg;

export const isSecretName = perText((name: string): boolean => {
  const words = `_${name.replace(/([a-z\d])([A-Z])/g, '$1_$2').replace(/[^A-Za-z\d]+/g, '_')}_`.toLowerCase();
  return SECRET_WORD.test(words) && !ABOUT_A_SECRET.test(words);
});

/** Whether a value is, as a whole, a credential because of where it stands. */
export function isSecretAt(path: Path, value: string): boolean {
  const [holder, name] = [path.at(-2), path.at(-1)];
  if (typeof name !== 'string') return false;
  const isNamed = String(holder).toLowerCase() === 'headers' ? !HARMLESS_HEADER.test(name) : isSecretName(name);
  return isNamed && !NO_SECRET.test(value);
}

export type Range = readonly [start: number, end: number];

/** `matchAll` copies its pattern, which costs more than finding nothing does. */
const allMatches = (pattern: RegExp, text: string): RegExpExecArray[] =>
  text.search(pattern) < 0 ? [] : [...text.matchAll(pattern)];

/** The parts of a text that have the form of a known issuer's token. */
export function tokensIn(text: string): Range[] {
  return allMatches(TOKEN, text).map((match) => [match.index, match.index + match[0].length]);
}

/** The parts of a text that look like credentials. */
export function secretRanges(text: string): Range[] {
  const named = (/=|--|: |":/.test(text) ? allMatches(NAMED_VALUE, text) : []).filter((match) =>
    isSecretName(match[1] ?? ''),
  );
  const shaped = SHAPES.flatMap(([clue, shape]) => (text.includes(clue) ? allMatches(shape, text) : []));
  const candidates = [
    ...named.map(({ indices }) => indices?.[2] ?? indices?.[3] ?? indices?.[4]),
    ...shaped.map(({ indices }) => indices?.[1]),
  ];
  const literal = candidates.filter((range) => range && !NO_SECRET.test(text.slice(...range))) as Range[];
  return [...tokensIn(text), ...literal];
}

/** A message may cut a secret short, so its beginning is enough to find it. */
const BEGINNING = 12;

const byBeginning = perObject((secrets: readonly string[]) => {
  const groups = new Map<string, string[]>();
  for (const secret of secrets.filter(Boolean)) {
    const beginning = secret.slice(0, BEGINNING);
    if (!groups.get(beginning)?.push(secret)) groups.set(beginning, [secret]);
  }
  return { groups, lengths: new Set([...groups.keys()].map(({ length }) => length)) };
});

/** Takes as long for thousands of secrets as for one. */
function occurrences(text: string, secrets: readonly string[]): Range[] {
  const { groups, lengths } = byBeginning(secrets);
  const found: Range[] = [];
  for (const known of lengths) {
    for (let start = 0; start + known <= text.length; start++) {
      let longest = known;
      for (const secret of groups.get(text.slice(start, start + known)) ?? []) {
        let length = known;
        while (length < secret.length && text[start + length] === secret[length]) length++;
        found.push([start, start + length]);
        longest = Math.max(longest, length);
      }
      // A secret that repeats itself would otherwise be found again at each of its characters.
      start += longest - known;
    }
  }
  return found;
}

/** Masks what looks like a credential, and each of `known`. With `keepWidth`, columns stay where they are. */
export function maskText(text: string, known: readonly string[] = [], keepWidth = false): string {
  const ranges = [...rangesOf(text), ...occurrences(text, known)];
  let [masked, position] = ['', 0];
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
    if (end <= position) continue;
    const from = Math.max(start, position);
    masked += text.slice(position, from) + (keepWidth ? '•'.repeat(end - from) : start < position ? '' : MASK);
    position = end;
  }
  return masked + text.slice(position);
}

const rangesOf = perText(secretRanges);

const isSecretFlag = (value: unknown): boolean =>
  typeof value === 'string' && /^--?[\w-]+$/.test(value) && isSecretName(value);

/** Where an entry stands, by the name that speaks for it. `beside` is the item before it, or its object's `name`. */
export function pathFor(holder: Path, key: string | number, beside: unknown): Path {
  const isItem = typeof key === 'number';
  if (!isItem && key !== 'value') return [...holder, key];
  if (typeof beside === 'string' && (isItem ? isSecretFlag(beside) : isSecretName(beside))) return [...holder, beside];
  return isSecretName(String(holder.at(-1))) ? holder : [...holder, key];
}

/** `path` is where the value stands, since a name can make it a secret. */
export function maskValue(value: Json, path: Path = []): Json {
  if (Array.isArray(value)) return value.map((item, at) => maskValue(item, pathFor(path, at, value[at - 1])));
  if (isJsonObject(value)) {
    const masked = Object.entries(value).map(([key, member]) => [
      key,
      maskValue(member, pathFor(path, key, value.name)),
    ]);
    return Object.fromEntries(masked) as Json;
  }
  if (typeof value !== 'string' && typeof value !== 'number') return value;
  if (isSecretAt(path, String(value))) return MASK;
  return typeof value === 'string' ? maskText(value) : value;
}

/** Shorter ones would be found inside ordinary words. */
export const SHORTEST_SECRET = 4;

/** A name up to its value, with any quote or the colon missing or of the wrong kind. A flag has a comma instead. */
const LOOSE_NAME =
  /(?<![\w-])([\w-]{1,80})(?:(?<=--[\w-]{1,80})[\\"']{0,4} ?,|[\\"'”’]{1,4} ?[:=]?| ?[:=])[\s\\"'“‘]{0,80}/g;
const LOOSE_VALUE = /[^\s"'“”‘’:=,{}[\]][^\r\n"'“”‘’,{}]*/y;
const LOOSE_HEADERS = /headers[\\"':\s{]{1,200}([^}]{0,4000})/gi;

function looseValuesIn(text: string, holder: string): string[] {
  const values: string[] = [];
  let end = 0;
  for (const { 0: head, 1: name = '', index } of text.matchAll(LOOSE_NAME)) {
    if (index + head.length < end || !isSecretAt([holder, name], name)) continue;
    LOOSE_VALUE.lastIndex = index + head.length;
    const [value = ''] = LOOSE_VALUE.exec(text) ?? [];
    end = index + head.length + value.length;
    if (!NO_SECRET.test(value)) values.push(value.trimEnd());
  }
  return values;
}

/** Past a syntax error the tree may pair a value with the wrong name, or lack it. */
export function looseSecretsIn(text: string): string[] {
  const headers = [...text.matchAll(LOOSE_HEADERS)].flatMap(([, block = '']) => looseValuesIn(block, 'headers'));
  return [...looseValuesIn(text, ''), ...headers];
}

/** The values of a table, such as an environment, that are secrets because of their names. */
export function secretValues(table: Readonly<Record<string, string | undefined>>, holder = ''): string[] {
  return Object.entries(table).flatMap(([name, value = '']) =>
    value.length >= SHORTEST_SECRET && isSecretAt([holder, name], value)
      ? [value, value.replace(/^(Bearer|Basic) +/, '')]
      : [],
  );
}
