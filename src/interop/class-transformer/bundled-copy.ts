import { nodeProcess } from '../../support/host.js';
import { warn } from '../../support/warn.js';

/**
 * A copy of class-transformer inside someone else's bundle leaves no trace in the running program, and its `@Exclude`
 * would be ignored in silence. Only the text of the main script shows it. `readable` copies there are expected.
 */
export function warnOfBundledCopy(readable: number, script = nodeProcess()?.argv?.[1]): void {
  if (!script || !/\.[cm]?js$/.test(script)) return;
  let text: string | undefined;
  try {
    text = nodeProcess()?.getBuiltinModule?.('fs').readFileSync(script, 'latin1');
  } catch {
    return;
  }
  if ((text?.match(/\._excludeMetadatas ?= ?(?:\/\*.*?\*\/ )?new Map/g)?.length ?? 0) <= readable) return;
  warn(
    'HIDDEN_COPY',
    `${script} holds a copy of class-transformer that data-object cannot read, so its @Exclude and other decorators ` +
      'are ignored; install one copy, and bundle both packages or neither',
  );
}
