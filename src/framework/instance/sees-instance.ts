/** The code that a wrapper of this package's only passes a call on to. */
export const wrapped = new WeakMap<object, unknown>();

/** False only if a function's source shows that it cannot get at the instance for which it is called. */
export function seesInstance(code: unknown): boolean {
  if (typeof code !== 'function') return true;
  if (wrapped.has(code)) return seesInstance(wrapped.get(code));
  const source = Function.prototype.toString.call(code);
  return !/^[^(=]*\(\s*\)/.test(source) || /\b(?:this|super|arguments|native code)\b/.test(source);
}
