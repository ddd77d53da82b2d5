import { has } from 'data-object';
import { Environment, Vars } from 'data-object/cli';
import { IntRange, NonEmptyStr, Optional } from 'data-object/types';

/** Read from SHOP_PORT and SHOP_DATABASE. */
@Vars({ prefix: 'SHOP' })
export class Config extends Environment {
  @has(IntRange(0, 65535)) port = 3000;
  /** The SQLite file. Without one, the shop forgets everything when it stops. */
  @has(Optional(NonEmptyStr)) database?: string;
}
