// The build for bundlers has load.bundled.ts in this file's place.

/** Loads the value classes, for a type such as `StrObj` that is asked to box before they were imported. */
export function loadValueClasses(): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most programs never need them
  require('data-object/values');
}
