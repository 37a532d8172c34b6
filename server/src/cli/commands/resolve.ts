import { maskResolution, resolveStack } from '../../core/features/resolve';
import { formatOption, type Command } from '../command';
import { jsonText } from '../output/json';
import { resolutionText } from '../output/resolution';
import { STACK_OPTIONS, stackRequestOf } from '../stack-options';
import { stdout } from '../output/streams';

const FORMATS = ['text', 'json'] as const;

export const resolve: Command = {
  name: 'resolve',
  operands: '[DIR]',
  summary: 'Show what the layers add up to, and where each value comes from',
  options: { ...formatOption(FORMATS), ...STACK_OPTIONS },
  run(invocation) {
    const format = invocation.format(FORMATS);
    const resolved = resolveStack(stackRequestOf(invocation), invocation.workspace('machine'), invocation.present);
    const shown = invocation.flag('show-secrets') ? resolved : maskResolution(resolved);
    stdout.write(format === 'json' ? jsonText(shown) : resolutionText(shown));
    return 0;
  },
};
