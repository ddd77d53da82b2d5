/** Up to this many levels of data, the stack is taken to have room. */
export const SHALLOW = 100;

/** As arguments these take 80 KB of stack, which leaves a callee room to be compiled in. */
let ballast: undefined[] | undefined;

/** Whether there is room for another level. How much stack one takes depends on the type and on the user's code. */
export function stackHasRoom(): boolean {
  try {
    Reflect.apply(Function.prototype, undefined, (ballast ??= Array.from({ length: 10_000 })));
    return true;
  } catch {
    return false;
  }
}
