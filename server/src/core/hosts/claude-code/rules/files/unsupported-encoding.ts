import { saveAsUtf8 } from '../../../../model/fixes';
import type { Loss, Rule } from '../../../../model/rule';
import type { JsonFile } from '../../files/json-file';
import { GROUP, inPlugin } from '../../../../hooks/rules/examples';

const HOOKS = JSON.stringify({ hooks: { PostToolUse: [GROUP] } });

export const unsupportedEncoding: Rule<{ file: JsonFile; loss: Loss }> = {
  name: 'unsupported-encoding',
  severity: 'error',
  summary: 'The file is saved in an encoding that Claude Code cannot parse.',
  explanation:
    "A plugin's hooks file must be UTF-8 with no byte-order mark, an invisible character that some Windows tools put " +
    'first, as in the reported example. Settings may have the mark, or be little-endian UTF-16 with it.',
  examples: { bad: inPlugin(`\uFEFF${HOOKS}`), good: inPlugin(HOOKS) },
  check({ file: { source, ignored }, loss }, report) {
    if (ignored?.cause !== 'encoding') return;
    const reencode = { ...saveAsUtf8(source.path), safe: !loss.fixActivates };
    const message = `${ignored.reason} As it stands, ${loss.sentence}`;
    report({ at: ignored.at, message, effect: loss.effect, fixes: source.storage.bom ? [reencode] : [] });
  },
};
