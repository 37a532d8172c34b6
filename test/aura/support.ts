import { Scratch } from '../support/scratch';

export const FILE = '.aura/config/hooks/a.yaml';
export const OTHER = '.aura/config/hooks/b.yaml';
export const USER = '~/.aura/config/hooks/mine.yaml';

/** A valid hook with further lines. */
export const hook = (name, ...lines) => [`${name}:`, 'event: post', 'command: run', ...lines].join('\n  ').concat('\n');

export const scratchWith = (text, others = {}) => new Scratch({ [FILE]: text, ...others });
