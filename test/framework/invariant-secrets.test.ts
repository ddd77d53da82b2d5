import { inspect } from 'node:util';
import { Base, Class, fieldErrors, has, invariant, ValidationError } from 'data-object';
import * as t from 'data-object/types';

@Class
class Login extends Base {
  @has(t.Password) accessor pw!: string;
  @has(t.Str) user = 'jo';
}

/** The message of a rule over one attribute. */
function said(options: any, value: unknown, rule: (this: any) => string) {
  @Class
  class Holder extends Base {
    @has(options) it!: any;
    @invariant('it') rule() {
      return '';
    }
  }
  Object.getPrototypeOf(Holder.prototype).rule = rule;
  const { issues } = Holder.safeFrom({ it: value });
  expect(issues).toHaveLength(1);
  return issues![0]!.message;
}

const secret = (isa: unknown) => ({ isa, secret: true });

test.each<[string, unknown, unknown, (it: any) => unknown, string]>([
  ['a nested class', Login, { pw: 'sesame' }, (it) => `${it.user}/${it.pw}`, 'jo/[hidden]'],
  ['a list of classes', t.ArrayRef(Login), [{ pw: 'sesame' }], (it) => it[0].pw, '[hidden]'],
  ['a secret class', secret(Login), { pw: 'sesame' }, (it) => it.user, '[hidden]'],
  ['a secret list', secret(t.ArrayRef(t.Int)), [12, 345], (it) => it, '[hidden],[hidden]'],
  [
    'a secret Map',
    secret(t.MapOf(t.Str, t.Str)),
    new Map([['k1', 'v1']]),
    (it) => [...it],
    '[hidden],[hidden]',
  ],
  ['a Dict', t.Dict({ pw: t.Password }), { pw: 'sesame' }, (it) => it.pw, '[hidden]'],
  ['bytes', secret(t.Any), Buffer.from('key'), (it) => it.toString('hex'), '[hidden]'],
  ['a URL', t.Str, 'pg://u:s%40me@h/x', (it) => it, 'pg://u:[hidden]@h/x'],
  ['a URL, decoded', t.Str, 'pg://u:s%40me@h/x', () => 's@me', '[hidden]'],
  [
    'a URL object',
    t.Any,
    new URL('pg://u:sesame@h/x?pwd=other'),
    (it) => it,
    'pg://u:[hidden]@h/x?pwd=[hidden]',
  ],
  ['JSON', t.Password, 'a"b\\c', JSON.stringify, '"[hidden]"'],
  ['secrets that overlap', t.ArrayRef(t.Password), ['long-one', 'long-one-too'], (it) => it[1], '[hidden]'],
])('a secret stays hidden in %s', (_, options, value, quote, shown) => {
  const message = said(options, value, function () {
    return `got ${quote(this.it)} here`;
  });
  expect(message).toBe(`got ${shown} here`);
});

test('a class that is held as a secret hides all that its own rule quotes, in a cause too', async () => {
  @Class
  class Card extends Base {
    @has(t.Str) number!: string;
    @invariant('number') async isLive(): Promise<string> {
      return `${this.number} is blocked`;
    }
    @invariant('number') isKnown(): string {
      throw new Error(`no card ${this.number}`);
    }
  }
  @Class
  class Wallet extends Base {
    @has({ isa: Card, secret: true }) card!: Card;
  }
  const { issues } = await Wallet.safeFromAsync({ card: { number: '4111-1111' } });
  expect(fieldErrors(issues)['card.number']).toContain('[hidden] is blocked');
  expect(inspect(new ValidationError(issues!))).not.toContain('4111');
});

describe('text that has the secret in it by chance', () => {
  test.each(['password', 'match', 'must match the password'])(
    'stays as the method spells it, for "%s"',
    (pw) => {
      expect(said(t.Password, pw, () => 'must match the password')).toBe('must match the password');
    },
  );

  test('stays beside a real quotation', () => {
    const message = said(t.Password, 'password', function () {
      return `the password ${this.it} isn’t allowed`;
    });
    expect(message).toBe('the password [hidden] isn’t allowed');
  });

  test('is withheld whole if it comes from elsewhere, so that no gap shows the word', () => {
    const text = 'must match the password';
    const messages = ['password', 'match', 'hunter22'].map((pw) => said(t.Password, pw, () => text));
    const withheld = 'must meet rule (its message is [hidden], since it may quote a secret)';
    expect(messages).toEqual([withheld, withheld, text]);
  });
});
