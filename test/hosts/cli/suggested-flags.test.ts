import { Command } from 'commander';
import { expect, test } from 'vitest';
import { logOptionsOf, withLogFlags } from '@main/hosts/cli/import-flags';
import { questionText } from '@main/hosts/cli/import-text';

test('the flags that an import suggests keep a value with a comma whole', () => {
  const options = {
    where: [{ column: 'Type', values: ['Medic, ALS', 'BLS'] }],
    priorities: [{ id: 'high', codes: ['1, lights', '2'] }],
  };
  const [where, priority] = ['Type="Medic, ALS",BLS', 'high="1, lights",2'];
  expect(questionText({ text: 'Which?', choices: [{ label: 'These', options }] })).toContain(
    `add --where '${where}' --priority '${priority}'`,
  );
  const command = withLogFlags(new Command()).parse(['--where', where, '--priority', priority], { from: 'user' });
  expect(logOptionsOf(command.opts())).toMatchObject(options);
});
