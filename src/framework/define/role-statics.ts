import type { AnyClass } from '../../support/objects.js';
import { englishList } from '../../support/show.js';
import { warn } from '../../support/warn.js';
import type { Description } from '../model/description.js';

const staticsOf = (role: Description): string[] =>
  [role.inner, role.cls].flatMap((source) =>
    Object.getOwnPropertyNames(source).filter((key) => !(key in Function.prototype) && key !== 'prototype'),
  );

/** Gives the result of `With` a role's static members, unless it has them already. */
export function copyStatics(role: Description, target: AnyClass): void {
  for (const key of staticsOf(role)) {
    const descriptor = Object.getOwnPropertyDescriptor(
      Object.hasOwn(role.inner, key) ? role.inner : role.cls,
      key,
    );
    if (!Object.hasOwn(target, key)) Object.defineProperty(target, key, descriptor as PropertyDescriptor);
  }
}

/** Unlike a clash of methods this is no error, because such classes have always loaded. */
export function warnOfSharedStatics({ name, inner, composition }: Description): void {
  const roles = composition?.added ?? [];
  if (roles.length < 2) return;
  for (const key of new Set(roles.flatMap(staticsOf))) {
    const givers = roles.filter((role) => staticsOf(role).includes(key));
    const rivals = givers.filter((role) => !givers.some((other) => other.roles.includes(role)));
    if (rivals.length < 2 || Object.hasOwn(inner, key)) continue;
    const owners = englishList(rivals.map((role) => role.name));
    warn(
      'ROLE_CLASH',
      `${name} gets the static ${key} from ${owners}, and only ${rivals.at(-1)?.name}'s is used; define it in ${name} to settle the conflict`,
    );
  }
}
