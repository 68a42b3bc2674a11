import type { Context } from './context.js';

export function testFile(context: Context): string {
  const { pascal, kebab, type, file, isBloc, isFeature, usesClasses, runner, extra } = context;
  const { classOf, importing, state, started } = context;
  const statuses = isFeature
    ? ['loading', 'success']
    : extra === 'replay'
      ? ['ready', 'initial']
      : ['ready'];
  const imports = [
    extra === 'hydrated'
      ? `import { withOverrides } from 'blocwork';\nimport { memoryStorage } from 'blocwork/hydrated';\n`
      : '',
    `import { blocTest${runner.module ? ', setTestRunner' : ''} } from 'blocwork/test';\n`,
    runner.module ? `import { expect, test } from '${runner.module}';\n` : '',
    importing([type], `./${file}`),
    importing(usesClasses && isBloc ? [classOf('started')] : [], `./${kebab}-event`),
    importing(usesClasses ? statuses.map(classOf) : [], `./${kebab}-state`),
  ];
  const created = `new ${type}(${isFeature ? `{ load: () => Promise.resolve(['one']) }` : ''})`;
  const subject = isBloc ? 'bloc' : 'cubit';
  const acts = [
    isBloc ? `bloc.add(${started});` : 'cubit.start();',
    ...(extra === 'replay' ? [`${subject}.undo();`] : []),
  ];
  const outcome = isFeature
    ? 'loads its items'
    : extra === 'replay'
      ? 'gets ready, and undoes it'
      : 'gets ready';
  return `${imports.join('')}${runner.module ? '\nsetTestRunner({ expect, test });\n' : ''}
blocTest('${isFeature ? pascal : type} ${outcome}', {
  build: () => ${extra === 'hydrated' ? `withOverrides({ storage: memoryStorage() }, () => ${created})` : created},
  act: (${subject}) => {
    ${acts.join('\n    ')}
  },
  expect: [${statuses.map((status) => state(status, status === 'success' ? `['one']` : '')).join(', ')}],
});
`;
}
