import { nodeProcess } from './host.js';

/** Tells the programmer of a likely mistake that must not stop a program which runs today. */
export function warn(code: string, message: string): void {
  const host = nodeProcess();
  if (host?.emitWarning) host.emitWarning(message, { code: `DATA_OBJECT_${code}` });
  else console.warn(message);
}

const said = new WeakMap<object, Set<string>>();

/** `warn`, once for each subject. */
export function warnOnce(subject: object, code: string, message: string): void {
  const messages = said.get(subject) ?? new Set<string>();
  if (messages.has(message)) return;
  said.set(subject, messages.add(message));
  warn(code, message);
}
