export const capital = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** `hasName` for `name`, and `_hasName` for `_name`. */
export const siblingName = (verb: string, name: string): string =>
  name.startsWith('_') ? `_${verb}${capital(name.slice(1))}` : `${verb}${capital(name)}`;

/** `_buildName` for `name`, and `_build_name` for `_name`. */
export const privateName = (verb: string, name: string): string => `_${verb}${capital(name)}`;
