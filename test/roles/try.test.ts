import { Class, Exception, has, raise, With } from 'data-object';
import { Try, Tryable } from 'data-object/roles';
import { Int } from 'data-object/types';

class Overdrawn extends Exception {}

@Class
class Account extends With(Tryable) {
  @has({ is: 'rw', isa: Int }) balance = 10;
  withdraw(amount: number, fee = 0) {
    if (amount + fee > this.balance) throw new Overdrawn('Not enough');
    return (this.balance -= amount + fee);
  }
  apologise(error: Error) {
    return `${error.message}: ${this.balance}`;
  }
}

test('nothing runs until result, which adds its own arguments', () => {
  const account = Account.new();
  const attempt = account.try('withdraw', 3);
  expect(account.balance).toBe(10);
  expect([attempt.result(), attempt.result(1)]).toEqual([7, 3]);
});

test('the first handler that fits gives the result, and then the default', () => {
  const attempt = Try.new()
    .call((error) => {
      throw error;
    })
    .catch(Overdrawn, () => 'overdrawn')
    .catch(Exception, () => 'exception')
    .default(() => 'other');
  expect([new Overdrawn(), new Exception(), 'text'].map((error) => attempt.result(error))).toEqual([
    'overdrawn',
    'exception',
    'other',
  ]);
  expect(attempt.noCatch().result(new Overdrawn())).toBe('other');
  expect(() => attempt.noDefault().result(new Overdrawn('Again'))).toThrow('Again');
  expect(() => attempt.noTry().result()).toThrow('this Try has no body; give it one with call()');
});

test('handlers may be named, and get the invocant as this', () => {
  expect(Account.new().try('withdraw', 50).catch(Overdrawn, 'apologise').result()).toBe('Not enough: 10');
  expect(() => Account.new().try('withdrew')).toThrow('the name of a method of its invocant, got "withdrew"');
});

test('finally runs once, whatever happens', () => {
  const cleanup = jest.fn();
  const attempt = Account.new().try('withdraw').finally(cleanup);
  attempt.result(1);
  expect(() => attempt.result(99)).toThrow(Overdrawn);
  expect(() => attempt.default(() => raise('Worse')).result(99)).toThrow('Worse');
  attempt.noFinally().result(1);
  expect(cleanup).toHaveBeenCalledTimes(3);
});

test('with an async body, handlers and finally wait for it', async () => {
  const steps: string[] = [];
  const outcome = Try.new()
    .call(async () => {
      await Promise.resolve();
      steps.push('body');
      raise('Late');
    })
    .catch(Exception, ({ message }) => (steps.push('catch'), message))
    .finally(() => steps.push('finally'))
    .result();
  expect([await outcome, steps]).toEqual(['Late', ['body', 'catch', 'finally']]);
});
