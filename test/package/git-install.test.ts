import { join } from 'node:path';
import { scratch } from '../support/helpers';
import { copyCheckout, installInto, MINUTES } from '../support/install';
import { node, outputOf, run } from '../support/process';

const { folder } = scratch();

test(
  'installing from a git URL builds the package',
  () => {
    const [repository, app] = [copyCheckout(join(folder, 'repository')), join(folder, 'app')];
    for (const command of [
      'init',
      'add .',
      '-c user.name=test -c user.email=test@example.com commit --no-gpg-sign -m Test',
    ])
      outputOf(run('git', command.split(' '), { cwd: repository }));
    installInto(app, `git+file://${repository}`);
    expect(outputOf(node(['-p', "require('data-object/types').Int.coerce('42') + 1"], { cwd: app }))).toBe(
      '43\n',
    );
    expect(outputOf(run(join(app, 'node_modules/.bin/podish'), [], { input: '=a\nb' }))).toBe('1\ta\n');
  },
  10 * MINUTES,
);
