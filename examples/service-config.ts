import { existsSync } from 'node:fs';
import { has, ValidationError } from 'data-object';
import { Environment, Vars } from 'data-object/cli';
import { ArrayRef, Bool, Enum, IntRange, Password, Str, Url } from 'data-object/types';

@Vars({ prefix: 'SHOP' })
class Config extends Environment {
  @has(IntRange(1, 65535)) httpPort = 8080;
  @has(Url) publicUrl!: string;
  @has(Password) dbPassword!: string;
  @has(Enum('debug', 'info', 'warn')) logLevel: 'debug' | 'info' | 'warn' = 'info';
  @has(ArrayRef(Str)) allowedHosts: string[] = [];
  @has(Bool) maintenance = false;
}

try {
  console.log(Config.new({ envFile: existsSync('.env') ? '.env' : undefined }));
} catch (error) {
  if (!(error instanceof ValidationError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
