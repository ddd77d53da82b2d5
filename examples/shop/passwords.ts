import { randomBytes, scrypt } from 'node:crypto';

export function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('hex');
  return new Promise((resolve, reject) =>
    scrypt(password, salt, 32, (error, hash) =>
      error ? reject(error) : resolve(`${salt}:${hash.toString('hex')}`),
    ),
  );
}
