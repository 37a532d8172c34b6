import type { Rule } from '../../../rule';
import type { Stack } from '../stack';
import type { Subject } from '../subject';
import { patchUndecodable } from './patch-undecodable';
import { patchWrongType } from './patch-wrong-type';
import { stackMissingLayer } from './stack-missing-layer';

export const PATCH_RULES: readonly Rule<Subject>[] = [patchWrongType, patchUndecodable];
export const STACK_RULES: readonly Rule<Stack>[] = [stackMissingLayer];
