// The commands that Claude Code runs without a rule, because they only read.
import { own } from '../../../../json-value';
import { gitOnlyReads } from './git';
import { sedOnlyPrints } from './operands';
import { readOptions, type Certainty, type Options } from './options';
import type { Word } from './words';

const WITH_ANY_ARGUMENTS = new Set(
  `ls cat echo head tail wc which diff stat du df cd true false sleep id uname uptime cal basename dirname realpath
  readlink cut paste tr column tac rev fold expand unexpand fmt comm cmp numfmt nl od hexdump strings free nproc locale
  groups type expr seq tsort pr`.split(/\s+/),
);

const EXACT = new Set([
  'pwd',
  'whoami',
  'hostname',
  'hostname -s',
  'history',
  'alias',
  'arch',
  'ifconfig',
  'node -v',
  'node --version',
  'python --version',
  'python3 --version',
]);

const GREP: Options = {
  safe: `-r -R -n -i -E -F -P -G -c -o -h -H -l -L -v -w -x -q -s -a -I -e= -A= -B= -C= -m= -AN -BN -CN -mN --include= --exclude=
    --exclude-dir= --color= --recursive --line-number --ignore-case --count`,
};
const CHECKSUM: Options = { safe: '-b -t -c' };

const BY_OPTIONS: Readonly<Record<string, Options>> = {
  grep: GREP,
  egrep: GREP,
  fgrep: GREP,
  rg: {
    safe: '-n -i -l -c -w -v -o -F -S -u -e= -t= -g= -A= -B= -C= -AN -BN -CN --type= --glob= --hidden --no-heading --json',
    unsafe: '--pre --files',
  },
  sort: { safe: '-u -r -n -h -f -V -k= -t=', unsafe: '-o --output -kN -t,' },
  tree: { safe: '-L= -a -d -I=', unsafe: '-o' },
  file: { safe: '-b -i --mime-type', unsafe: '-f -m --files-from --magic-file' },
  jq: { safe: '-r -c -e -S -s -n --arg=', unsafe: '-f --from-file --rawfile --slurpfile -L' },
  printf: { safe: '', unsafe: '-v' },
  base64: { safe: '-d --decode' },
  md5sum: CHECKSUM,
  sha1sum: CHECKSUM,
  sha256sum: CHECKSUM,
  ...Object.fromEntries(
    ['fd', 'lsof', 'pgrep', 'netstat', 'ss', 'tput', 'help', 'man'].map((name) => [name, { safe: '' }]),
  ),
};

const certain = (holds: boolean): Certainty => (holds ? 'yes' : 'no');

/** One `s/old/new/`, with no flag that writes or runs anything. */
export function sedOnlySubstitutes(words: readonly string[], inPlace: boolean): boolean {
  const { safe, operands } = readOptions(words, { safe: inPlace ? '-E -r -i' : '-E -r' });
  const [script = '', ...files] = operands;
  return (
    safe === 'yes' && (inPlace || !files.length) && /^s\/([^/\\;{}]|\\.)*\/([^/\\;{}]|\\.)*\/[gpiI\d]*$/.test(script)
  );
}

function byProgram(name: string, rest: readonly Word[]): Certainty {
  const words = rest.map(({ value }) => value);
  const line = words.join(' ');
  switch (name) {
    case 'git':
      return gitOnlyReads(words);
    case 'sed':
      return certain(sedOnlyPrints(rest) || sedOnlySubstitutes(words, false));
    case 'find':
      return 'yes';
    case 'uniq':
      return certain(words.every((word) => word.startsWith('-')));
    case 'date':
      return /^(-[uI] ?|-d \S+ ?)?(\+.*)?$/.test(line) ? 'yes' : line.startsWith('-') ? 'maybe' : 'no';
    case 'ps':
      return /^(aux|-ef|-e|-p \d+|)$/.test(line) ? 'yes' : 'maybe';
    case 'test':
      return /^((! )?-[defnzsrwxL] |\d+ -eq )?\S*$/.test(line) ? 'yes' : 'maybe';
    case 'xargs':
      if (/^-(n\d|I\{)/.test(line)) return 'no';
      if (line.startsWith('-')) return 'maybe';
      return certain(/^(echo|printf|wc|grep|head|tail|)$/.test(words[0] ?? ''));
    case 'docker':
      return /^(ps|images|logs|inspect)\b/.test(line) ? 'maybe' : 'no';
    case 'jq':
      if (/\b(env|import|include|input_filename)\b/.test(line) || !line) return 'no';
  }
  const options = own(BY_OPTIONS, name);
  return options ? readOptions(words, options).safe : 'no';
}

export function onlyReads(words: readonly Word[]): Certainty {
  const [program, ...rest] = words;
  const name = program?.value ?? '';
  if (EXACT.has(words.map(({ value }) => value).join(' '))) return 'yes';
  // Even between quotes.
  if (name !== 'echo' && rest.some(({ text }) => text.includes('$'))) return 'no';
  if (WITH_ANY_ARGUMENTS.has(name)) return 'yes';
  // A pattern could expand to an option that writes.
  if (rest.some(({ hasGlob }) => hasGlob) && !/^[ef]?grep$/.test(name)) return 'no';
  return byProgram(name, rest);
}
