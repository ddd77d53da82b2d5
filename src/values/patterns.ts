import { Optional, RegexpRef, Str, StrMatch } from '../types/builtin/index.js';
import { argument } from './support.js';

const Pattern = Str.or(RegexpRef);
const Flags = Optional(StrMatch(/^[gimsu]*$/));

/** A fresh RegExp, so that no `lastIndex` is shared. Text stands for itself. */
export function toPattern(self: object, method: string, given: unknown, moreFlags?: unknown): RegExp {
  const pattern = argument(self, method, Pattern, given);
  const { source, flags } =
    typeof pattern === 'string'
      ? { source: pattern.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'), flags: 'u' }
      : pattern;
  return new RegExp(source, [...new Set(flags + (argument(self, method, Flags, moreFlags) ?? ''))].join(''));
}

export function withFlags(pattern: RegExp, flags: string): RegExp {
  return new RegExp(pattern.source, [...new Set(pattern.flags + flags)].join(''));
}
