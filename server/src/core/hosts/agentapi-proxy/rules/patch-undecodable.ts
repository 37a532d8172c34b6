import { saveAsUtf8 } from '../../../model/fixes';
import type { Rule } from '../../../model/rule';
import type { Subject } from '../subject';
import { inSecret } from './examples';

const ENTRY = `settings.json: '{ "auth_mode": "oauth" }'`;

export const patchUndecodable: Rule<Subject> = {
  name: 'patch-undecodable',
  severity: 'error',
  summary: 'A layer is empty, starts with a byte-order mark, or is not stored as its Secret needs it.',
  explanation:
    'A layer is JSON in plain UTF-8. In a Secret it is one string: text under `stringData`, or base64 under `data`. ' +
    'Templates and values that SOPS has encrypted are left alone.',
  examples: { bad: inSecret('data', ENTRY), good: inSecret('stringData', ENTRY) },
  check({ patch: { ignored, tree }, loss }, report) {
    if (ignored?.cause !== 'encoding' && ignored?.cause !== 'form') return;
    const reencode = { ...saveAsUtf8(ignored.at.buffer.source.path), safe: !loss.fixActivates };
    report({
      at: ignored.at,
      message: `${ignored.reason} ${tree ? loss.sentence : 'As it stands, no session gets this layer.'}`,
      effect: loss.effect,
      fixes: ignored.cause === 'encoding' && !tree?.buffer.holder ? [reencode] : [],
    });
  },
};
